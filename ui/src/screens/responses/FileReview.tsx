import { useMemo, useState, type ReactNode } from "react";

import { Problem } from "../../components/Problem";
import { SheetGrid } from "../../components/SheetGrid";
import { useDesk } from "../../desk/hooks";
import type { Confirmation, FileChoice, FileReading, FileReport, ImportPlan, Source, Terms } from "../../desk/types";
import { placeOf, type Place } from "../../format";
import { Headings } from "./Headings";
import { Messages } from "./Messages";
import { MOST_SHOWN, Outcomes, type AnswerOf, type Settling } from "./Outcomes";
import { ReadingOptions } from "./ReadingOptions";
import { ROLE_NAMES, tintsOf } from "./tints";

interface Props {
  index: number;
  plan: ImportPlan;
  file: FileReport;
  reading: FileReading;
  choice: FileChoice;
  terms: Terms;
  /** The cell to open at. */
  opensAt?: Place;
  onChange: (changes: Partial<FileChoice>) => void;
  onConfirm: (confirmations: Confirmation[]) => void;
  onUndo: (answer: AnswerOf) => void;
  /** Shows a cell of another file of the same lodgement. */
  onLeave: (source: Source) => void;
}

/** One file: the offers that it gives, the sheet coloured by what each cell was taken for, and its headings. */
export function FileReview(props: Props): ReactNode {
  const { index, plan, file, reading, choice, terms, opensAt, onChange, onConfirm } = props;
  const [focus, setFocus] = useState(opensAt);
  const [at, setAt] = useState<{ sheet: string; row: number } | undefined>(opensAt);
  const [sought, setSought] = useState<{ answer: AnswerOf; what: string }>();
  const hasSheets = reading.sheets.length > 0;
  const sheet = at?.sheet ?? reading.sheets[reading.tables[0]?.sheet ?? 0] ?? null;
  const view = useDesk("staged_sheet", { file: index, sheet, row: at?.row ?? 0 }, hasSheets).data;
  const everyOffer = useMemo(() => plan.report.files.flatMap((each) => each.offers), [plan]);
  const offers = useMemo(
    () => (file.offers.length > 0 ? file.offers : everyOffer.filter(({ id }) => file.joined_to.includes(id))),
    [file, everyOffer],
  );
  const tints = useMemo(() => {
    const sources = offers.flatMap(({ id }) => plan.outcomes[id]?.proposals.map(({ source }) => source) ?? []);
    const doubted = sources.flatMap((source) => (source?.file.name === file.name ? [placeOf(source.cell)] : []));
    return tintsOf(file, reading, doubted, view?.name ?? "");
  }, [plan, offers, file, reading, view?.name]);
  const doubts = offers.flatMap(({ id }) => plan.outcomes[id]?.proposals.map(({ doubt }) => doubt) ?? []);
  const told = doubts.length > MOST_SHOWN ? [] : doubts;
  const show = (place: Place): void => {
    setFocus(place);
    setAt(place);
  };
  const settling: Settling = {
    show: (source) => (source.file.name === file.name ? show(placeOf(source.cell)) : props.onLeave(source)),
    accept: (answers) => onConfirm(answers.map((answer) => ({ ...answer, cell: null, file: null }))),
    undo: props.onUndo,
    point: (answer, what) => setSought({ answer, what }),
  };
  const pointing = sought && {
    what: sought.what,
    onCancel: () => setSought(undefined),
    onPick: (cell: string) => {
      onConfirm([{ ...sought.answer, cell, file: file.name }]);
      setFocus(placeOf(cell));
      setSought(undefined);
    },
  };
  const { mapping } = choice;
  return (
    <>
      <div className="stack grow">
        <ReadingOptions
          {...{ file, reading, choice, onChange }}
          incoming={everyOffer.filter((offer) => offer.action === "added")}
        />
        <Problem error={file.problem && { ...file.problem, place: file.problem.place?.slice(file.name.length + 2) }} />
        <Outcomes
          {...{ choice, settling, onChange }}
          offers={file.offers.length > 0 ? offers : offers.map((offer) => ({ ...offer, might_replace: [] }))}
          outcomes={plan.outcomes}
        />
        {!hasSheets && <Messages file={file} told={told} onShow={show} />}
        {hasSheets && view && (
          <>
            <SheetGrid
              {...{ view, focus, pointing }}
              tint={tints.of}
              onMove={(name, row) => setAt({ sheet: name, row })}
            />
            <div className="row roles">
              {tints.roles.map((role) => (
                <span key={role} className={`role-${role}`}>
                  {ROLE_NAMES[role]}
                </span>
              ))}
            </div>
          </>
        )}
      </div>
      {hasSheets && (
        <aside className="stack" aria-label="Messages and headings">
          <Messages file={file} told={told} onShow={show} />
          {reading.tables.length > 0 && (
            <Headings
              reading={reading}
              terms={terms}
              onShow={show}
              onChoose={(heading, field) =>
                onChange({ mapping: { ...mapping, choices: { ...mapping.choices, [heading]: field } } })
              }
            />
          )}
        </aside>
      )}
    </>
  );
}
