import type { ReactNode } from "react";

import { CommitInput, Labelled, Select, Tick } from "../../components/inputs";
import { useDesk } from "../../desk/hooks";
import type { FileChoice, FileReading, FileReport, Layout, Mapping, OfferReport } from "../../desk/types";
import { EXAMPLES } from "../../format";

interface Props {
  file: FileReport;
  reading: FileReading;
  choice: FileChoice;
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

/** What to do with a file, and which parts of it to read. */
export function ReadingOptions({ file, reading, choice, incoming, onChange }: Props): ReactNode {
  const existing = useDesk("offers", {}).data?.rows ?? [];
  const { mapping } = choice;
  const remap = (changes: Partial<Mapping>): void => onChange({ mapping: { ...mapping, ...changes } });
  const own = new Set(file.offers.map(({ id }) => id));
  const owners = [...existing, ...incoming].filter(({ id }) => !own.has(id)).slice(0, MOST_LISTED);
  const uses = [
    ["read", "Read it"],
    ["skip", "Leave it out"],
    ...owners.map(({ id, tenderer }) => [`:${id}`, `Evidence for ${id}, ${tenderer}`] as const),
  ] as const;
  const named = (names: string[]): (readonly [string, string])[] => names.map((name) => [name, name] as const);
  return (
    <div className="row bottom options">
      <Labelled label={file.name}>
        <Select<string>
          value={choice.skip ? "skip" : choice.attach_to ? `:${choice.attach_to}` : "read"}
          options={uses}
          onChange={(chosen) =>
            onChange({ skip: chosen === "skip", attach_to: chosen.startsWith(":") ? chosen.slice(1) : null })
          }
        />
      </Labelled>
      {reading.contracts.length > 1 && (
        <Labelled label="Contract">
          <Select
            value={mapping.contract ?? ""}
            options={[["", "Choose one…"], ...named(reading.contracts)]}
            onChange={(contract) => remap({ contract: contract || null })}
          />
        </Labelled>
      )}
      {reading.sheets.length > 1 && (
        <Labelled label="Sheet">
          <Select
            value={mapping.sheet ?? ""}
            options={[["", "All visible sheets"], ...named(reading.sheets)]}
            onChange={(sheet) => remap({ sheet: sheet || null })}
          />
        </Labelled>
      )}
      {reading.sheets.length > 0 && (
        <>
          <Labelled label="Layout">
            <Select
              value={mapping.layout ?? ""}
              options={LAYOUTS}
              onChange={(layout) => remap({ layout: layout || null })}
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
      {(reading.has_hidden_cells || mapping.hidden) && (
        <Tick checked={mapping.hidden} onChange={(hidden) => remap({ hidden })}>
          Read hidden cells
        </Tick>
      )}
    </div>
  );
}
