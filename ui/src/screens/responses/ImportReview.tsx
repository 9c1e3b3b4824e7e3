import { useState, type ReactNode } from "react";

import { Badge, Screen } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { toast, toastProblem } from "../../components/toasts";
import { call } from "../../desk/call";
import { baseName } from "../../desk/files";
import { useAction, useDesk } from "../../desk/hooks";
import type { Confirmation, FileChoice, FileReport, ImportChoices, ImportReport, Terms } from "../../desk/types";
import { count, placeOf, type Place } from "../../format";
import { FileReview } from "./FileReview";
import type { AnswerOf } from "./Outcomes";
import { Tick } from "../../components/inputs";

const NO_CHOICE: FileChoice = {
  mapping: { choices: {}, sheet: null, layout: null, contract: null, hidden: false },
  received: null,
  attach_to: null,
  skip: false,
  final_offers: false,
  replaces: {},
};

function summary({ added, revised, unchanged, attached, files }: ImportReport): string {
  const refused = files.filter((file) => file.problem).length;
  const parts = [
    count(added, "new offer"),
    revised > 0 && `${revised} revised`,
    unchanged > 0 && `${unchanged} already in the round`,
    attached > 0 && count(attached, "attachment"),
    refused > 0 && `${count(refused, "file")} left out`,
  ];
  return parts.filter(Boolean).join(", ");
}

function FileState({ file, waiting }: { file: FileReport; waiting: number }): ReactNode {
  const queries = file.notices.filter((notice) => notice.code !== "notice").length;
  if (file.unplaced) return <Badge tone="warn">Whose is it?</Badge>;
  if (file.problem) return <Badge tone="bad">Not read</Badge>;
  if (file.attached_to.length > 0) return <Badge tone="info">Evidence</Badge>;
  if (file.offers.length === 0 && file.joined_to.length > 0)
    return <Badge tone="info">Part of {file.joined_to.join(", ")}</Badge>;
  if (file.offers.length === 0) return <Badge tone="plain">Left out</Badge>;
  if (waiting > 0) return <Badge tone="warn">{waiting} to confirm</Badge>;
  return queries > 0 ? (
    <Badge tone="warn">{queries} to look at</Badge>
  ) : (
    <Badge tone="good">{count(file.offers.length, "offer")}</Badge>
  );
}

/** Shows how each file was understood, and lets the user put that right, before anything is saved. */
export function ImportReview({ terms, onDone }: { terms: Terms; onDone: () => void }): ReactNode {
  const [choices, setChoices] = useState<ImportChoices>({
    every_file: NO_CHOICE,
    files: {},
    reviewed: true,
    confirmed: [],
  });
  const [{ index, at }, setOpen] = useState<{ index: number; at?: Place }>({ index: 0 });
  const isLater = Boolean(useDesk("overview", {}).data?.offers);
  const [isDone, setDone] = useState(false);
  const plan = useDesk("plan_import", { choices }, !isDone);
  // A choice that is refused leaves the last good plan on screen, so that it can be changed back.
  const [shown, setShown] = useState(plan.data);
  if (plan.data && plan.data !== shown) setShown(plan.data);
  const confirm = useAction(async () => {
    toast(`Imported: ${summary(await call("import", { choices }))}.`);
    setDone(true);
    onDone();
  });
  const [report, file, reading] = [shown?.report, shown?.report.files[index], shown?.readings[index]];
  const hasChanges = report !== undefined && report.added + report.revised + report.attached > 0;
  const choice = choices.files[index] ?? choices.every_file;
  const waitingIn = (files: FileReport[]): number =>
    files.flatMap((each) => each.offers).reduce((sum, { id }) => sum + (shown?.outcomes[id]?.proposals.length ?? 0), 0);
  const waiting = waitingIn(report?.files ?? []);
  // Another reading may number the offers differently, so what was confirmed of this one is forgotten.
  const change = (changes: Partial<FileChoice>): void =>
    setChoices({ ...choices, confirmed: [], files: { ...choices.files, [index]: { ...choice, ...changes } } });
  const without = (answers: (AnswerOf | Confirmation)[]): Confirmation[] =>
    choices.confirmed.filter((own) => !answers.some(({ offer, field }) => own.offer === offer && own.field === field));
  const settle = (confirmations: Confirmation[]): void => {
    const next = { ...choices, confirmed: [...without(confirmations), ...confirmations] };
    if (confirmations.every(({ cell }) => cell === null)) setChoices(next);
    else call("plan_import", { choices: next }).then(() => setChoices(next), toastProblem);
  };
  const actions = (
    <>
      <span role="status">
        {report && `${summary(report)}.`} {waiting > 0 && `${count(waiting, "value")} to confirm, now or later.`}
      </span>
      {isLater && (
        <Tick
          checked={choices.every_file.final_offers}
          onChange={(final_offers) =>
            setChoices({ ...choices, confirmed: [], files: {}, every_file: { ...NO_CHOICE, final_offers } })
          }
        >
          These are final offers
        </Tick>
      )}
      <button onClick={() => void call("unstage", {}).then(onDone)}>Cancel</button>
      <button
        className="primary"
        disabled={!hasChanges || plan.isFetching || plan.isError || confirm.isPending}
        onClick={() => confirm.mutate()}
      >
        Import
      </button>
    </>
  );
  return (
    <Screen title="Review before importing" actions={actions} isUnsaved>
      <Problem error={confirm.error ?? plan.error} />
      <div className="review">
        {report && report.files.length > 1 && (
          <div className="files scroll" role="group" aria-label="Files">
            {report.files.map((each, place) => (
              <button
                key={place}
                className="flat"
                title={each.name}
                aria-pressed={place === index}
                onClick={() => setOpen({ index: place })}
              >
                <span>{baseName(each.name)}</span>
                <FileState file={each} waiting={waitingIn([each])} />
              </button>
            ))}
          </div>
        )}
        {shown && file && reading && (
          <FileReview
            key={index}
            {...{ index, file, reading, choice, terms }}
            plan={shown}
            opensAt={at}
            onChange={change}
            onConfirm={settle}
            onUndo={(answer) => setChoices({ ...choices, confirmed: without([answer]) })}
            onLeave={(source) => {
              const place = shown.report.files.findIndex(({ name }) => name === source.file.name);
              if (place >= 0) setOpen({ index: place, at: placeOf(source.cell) });
            }}
          />
        )}
      </div>
    </Screen>
  );
}
