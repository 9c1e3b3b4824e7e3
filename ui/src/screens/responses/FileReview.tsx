import { useMemo, useState, type ReactNode } from "react";

import { CommitInput, Labelled, Select } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { SheetGrid } from "../../components/SheetGrid";
import { useDesk } from "../../desk/hooks";
import type { FileChoice, FileReading, FileReport, Layout, OfferReport, Terms } from "../../desk/types";
import { EXAMPLES, placeOf, type Place } from "../../format";
import { FileFindings } from "./FileFindings";
import { Headings } from "./Headings";

interface Props {
  index: number;
  file: FileReport;
  reading: FileReading;
  choice: FileChoice;
  terms: Terms;
  /** The new offers of every file under review, to which this one could be attached. */
  incoming: OfferReport[];
  onChange: (changes: Partial<FileChoice>) => void;
}

const LAYOUTS: [Layout | "", string][] = [
  ["", "As recognised"],
  ["rows", "Offers in rows"],
  ["columns", "Offers in columns, or a form"],
];
const MOST_LISTED = 500;

/** The cell that a notice is about, which ends its place. */
function cellOf(fileName: string, place: string | null): Place | undefined {
  const rest = place?.slice(fileName.length + 2) ?? "";
  return /^(.*!)?[A-Z]+\d+$/s.test(rest) ? placeOf(rest) : undefined;
}

/** Colours each heading by how it was understood, the values that are read, and the cells that have a problem. */
function tintsOf(
  file: FileReport,
  reading: FileReading,
  sheet: string,
): (row: number, column: number) => string | undefined {
  const cells = new Map<string, string>();
  const lines: ((row: number, column: number) => boolean)[] = [];
  for (const table of reading.tables) {
    for (const { cell, meaning } of table.slots) {
      const at = placeOf(cell);
      if (at.sheet !== sheet) continue;
      cells.set(`${at.row},${at.column}`, `heading ${meaning.kind}`);
      if (meaning.kind !== "field" || table.layout === "tabulation") continue;
      lines.push(
        table.layout === "rows"
          ? (row, column) => column === at.column && row > at.row
          : (row, column) => row === at.row && column > at.column,
      );
    }
  }
  for (const notice of file.notices) {
    const at = notice.code === "value" ? cellOf(file.name, notice.place) : undefined;
    if (at?.sheet === sheet && !cells.has(`${at.row},${at.column}`)) cells.set(`${at.row},${at.column}`, "unreadable");
  }
  return (row, column) =>
    cells.get(`${row},${column}`) ?? (lines.some((isOnLine) => isOnLine(row, column)) ? "read" : undefined);
}

export function FileReview({ index, file, reading, choice, terms, incoming, onChange }: Props): ReactNode {
  const [focus, setFocus] = useState<Place>();
  const [at, setAt] = useState<{ sheet: string; row: number }>();
  const firstSheet = reading.sheets[reading.tables[0]?.sheet ?? 0] ?? null;
  const hasSheets = reading.sheets.length > 0;
  const view = useDesk(
    "staged_sheet",
    { file: index, sheet: at?.sheet ?? firstSheet, row: at?.row ?? 0 },
    hasSheets,
  ).data;
  const existing = useDesk("offers", {}).data?.rows ?? [];
  const tint = useMemo(() => tintsOf(file, reading, view?.name ?? ""), [file, reading, view?.name]);
  const show = (place: Place): void => {
    setFocus(place);
    setAt(place);
  };
  const { mapping } = choice;
  const owners = [...existing, ...incoming]
    .filter((offer) => file.offers.every(({ id }) => id !== offer.id))
    .slice(0, MOST_LISTED);
  const uses = [
    ["read", "Read it"],
    ["skip", "Leave it out"],
    ...owners.map(({ id, tenderer }) => [`:${id}`, `Evidence for ${id}, ${tenderer}`] as const),
  ] as const;
  const use = choice.skip ? "skip" : choice.attach_to ? `:${choice.attach_to}` : "read";
  return (
    <>
      <div className="stack grow">
        <div className="row bottom options">
          <Labelled label={file.name}>
            <Select<string>
              value={use}
              options={uses}
              onChange={(chosen) =>
                onChange({ skip: chosen === "skip", attach_to: chosen.startsWith(":") ? chosen.slice(1) : null })
              }
            />
          </Labelled>
          {reading.sheets.length > 1 && (
            <Labelled label="Sheet">
              <Select
                value={mapping.sheet ?? ""}
                options={[["", "All visible sheets"], ...reading.sheets.map((name) => [name, name] as const)]}
                onChange={(sheet) => onChange({ mapping: { ...mapping, sheet: sheet || null } })}
              />
            </Labelled>
          )}
          {hasSheets && (
            <>
              <Labelled label="Layout">
                <Select
                  value={mapping.layout ?? ""}
                  options={LAYOUTS}
                  onChange={(layout) => onChange({ mapping: { ...mapping, layout: layout || null } })}
                />
              </Labelled>
              <Labelled label="Received">
                <CommitInput
                  placeholder={EXAMPLES["date-time"]}
                  value={choice.received ?? ""}
                  onCommit={(text) => onChange({ received: text || null })}
                />
              </Labelled>
            </>
          )}
        </div>
        <Problem error={file.problem && { ...file.problem, place: file.problem.place?.slice(file.name.length + 2) }} />
        {hasSheets && view && (
          <SheetGrid view={view} focus={focus} tint={tint} onMove={(sheet, row) => setAt({ sheet, row })} />
        )}
        <FileFindings
          file={file}
          choice={choice}
          placeOfNotice={(notice) => cellOf(file.name, notice.place)}
          onShow={show}
          onChange={onChange}
        />
      </div>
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
    </>
  );
}
