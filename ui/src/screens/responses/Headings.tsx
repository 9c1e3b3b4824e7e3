import { useState, type ReactNode } from "react";

import { heading as fieldHeading } from "../../components/inputs";
import { Badge } from "../../components/parts";
import type { Field, FileReading, Section, Slot, Terms } from "../../desk/types";
import { SECTION_NAMES, placeOf, type Place } from "../../format";

interface Props {
  reading: FileReading;
  terms: Terms;
  onShow: (place: Place) => void;
  onChoose: (heading: string, field: string | null) => void;
}

const KEYS = ["id", "tenderer", "offer_label"];
const UNDECIDED = "?";

function fieldsFor(terms: Terms, section: Section | null): Field[] {
  const repeats = (field: Field): boolean => field.section === "sites" || field.section === "departures";
  return terms.fields.filter((field) =>
    section ? field.section === section || KEYS.includes(field.id) : !repeats(field),
  );
}

function SlotRow({
  slot,
  fields,
  onShow,
  onChoose,
}: { slot: Slot; fields: Field[] } & Pick<Props, "onShow" | "onChoose">): ReactNode {
  const { meaning } = slot;
  const value = meaning.kind === "field" ? meaning.field : meaning.kind === "doubtful" ? UNDECIDED : "";
  const likely = fields.filter((field) => meaning.kind === "doubtful" && meaning.candidates.includes(field.id));
  const option = (field: Field): ReactNode => (
    <option key={field.id} value={field.id}>
      {fieldHeading(field)}
    </option>
  );
  return (
    <div className={`slot ${meaning.kind}`} onFocus={() => onShow(placeOf(slot.cell))}>
      <span title={slot.heading}>
        <strong>{slot.heading}</strong> <span className="quiet">{slot.samples[0]}</span>
      </span>
      <select
        aria-label={`Meaning of ${slot.heading}`}
        value={value}
        onChange={(event) => onChoose(slot.heading, event.target.value || null)}
      >
        {meaning.kind === "doubtful" && (
          <option value={UNDECIDED} disabled>
            Please confirm…
          </option>
        )}
        <option value="">Keep, but do not read</option>
        {[...new Set(fields.map((field) => field.section))].map((section) => (
          <optgroup key={section} label={SECTION_NAMES[section]}>
            {fields.filter((field) => field.section === section).map(option)}
          </optgroup>
        ))}
      </select>
      {likely.map((field) => (
        <button key={field.id} onClick={() => onChoose(slot.heading, field.id)}>
          It means {fieldHeading(field)}
        </button>
      ))}
    </div>
  );
}

/** Each heading with the field it is read as. Those that needed a decision at first stay at the top. */
export function Headings({ reading, terms, onShow, onChoose }: Props): ReactNode {
  const tables = reading.tables.filter((table) => table.layout !== "tabulation");
  const slots = tables.flatMap((table) => table.slots.map((slot) => ({ slot, table })));
  const urgency = { doubtful: 0, other: 1, field: 2 };
  const [order] = useState(() => new Map(slots.map(({ slot }) => [slot.cell, urgency[slot.meaning.kind]])));
  const shown = slots.filter(
    ({ slot, table }) => slot.samples.length > 0 || (table.layout === "rows" && !table.section),
  );
  shown.sort((one, other) => (order.get(one.slot.cell) ?? 0) - (order.get(other.slot.cell) ?? 0));
  const tally = (kind: string): number => shown.filter(({ slot }) => slot.meaning.kind === kind).length;
  if (shown.length === 0) return null;
  return (
    <section className="headings stack" aria-label="Headings">
      <div className="row">
        <h2>Headings</h2>
        <Badge tone="good">{tally("field")} read</Badge>
        {tally("doubtful") > 0 && <Badge tone="warn">{tally("doubtful")} to confirm</Badge>}
        {tally("other") > 0 && <Badge tone="plain">{tally("other")} kept</Badge>}
      </div>
      <div className="scroll">
        {shown.map(({ slot, table }) => (
          <SlotRow
            key={slot.cell}
            slot={slot}
            fields={fieldsFor(terms, table.section)}
            onShow={onShow}
            onChoose={onChoose}
          />
        ))}
      </div>
    </section>
  );
}
