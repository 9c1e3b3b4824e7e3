import type { ReactNode } from "react";

import { CommitInput, Select, Tick, heading } from "../../components/inputs";
import { Table } from "../../components/parts";
import type { CheckSpec, Class, Field } from "../../desk/types";
import { isNumeric } from "../../format";
import { idFor, listOf, upsert, without, type Draft } from "./draft";
import { Adder, Part, RemoveButton } from "./parts";

const CLASSES: [Class, string][] = [
  ["exclude", "Ineligible"],
  ["waivable", "Can be waived"],
  ["clarify", "Needs clarifying"],
  ["note", "Only noted"],
];
const NO_LIMITS: Partial<CheckSpec> = { at_least: null, at_most: null, equals: null, one_of: null };

interface RowProps {
  check: CheckSpec;
  edit: (changes: Partial<CheckSpec>) => void;
}

function Bound({ check, edit, side }: RowProps & { side: "at_least" | "at_most" }): ReactNode {
  const words = side === "at_least" ? "At least" : "At most";
  return (
    <CommitInput
      aria-label={`${check.name}: ${words}`}
      className="figure"
      placeholder={words}
      value={check[side] ?? ""}
      onCommit={(text) => edit({ [side]: text || null })}
    />
  );
}

function Requirement({ check, edit, field }: RowProps & { field?: Field }): ReactNode {
  if (field && isNumeric(field.type)) {
    return (["at_least", "at_most"] as const).map((side) => <Bound key={side} check={check} edit={edit} side={side} />);
  }
  if (field?.type === "yes-no") {
    const options = [
      ["", "Answered"],
      ["true", "Yes"],
      ["false", "No"],
    ] as const;
    return (
      <Select
        label={`${check.name}: must be`}
        value={`${check.equals ?? ""}`}
        options={options}
        onChange={(text) => edit({ equals: text ? text === "true" : null })}
      />
    );
  }
  if (field && ["text", "choice", "region"].includes(field.type)) {
    const commit = (text: string): void => edit({ one_of: text ? listOf(text) : null });
    return (
      <CommitInput
        aria-label={`${check.name}: one of`}
        placeholder="Any answer"
        value={check.one_of?.join(", ") ?? ""}
        onCommit={commit}
      />
    );
  }
  return null;
}

function Consequence({ check, edit }: RowProps): ReactNode {
  return (
    <>
      <td>
        <Select
          label={`${check.name}: if it fails`}
          value={check.class ?? "waivable"}
          options={CLASSES}
          onChange={(chosen) => edit({ class: chosen })}
        />
      </td>
      <td>
        {check.class !== "note" && (
          <Tick checked={check.blank_blocks ?? true} onChange={(blank_blocks) => edit({ blank_blocks })}>
            Holds it back
          </Tick>
        )}
      </td>
    </>
  );
}

export function CheckSettings({ settings, rulebook, change }: Draft): ReactNode {
  const fields = [...settings.fields, ...rulebook.fields].filter(
    (field) => !["sites", "departures"].includes(field.section),
  );
  const own = settings.checks.filter((check) => rulebook.checks.every((base) => base.id !== check.id));
  const editor = (id: string) => (changes: Partial<CheckSpec>) =>
    change({ checks: upsert(settings.checks, id, changes) });
  const add = (name: string): void => {
    const taken = [...rulebook.checks, ...own].map((check) => check.id);
    editor(idFor(name, taken, "-"))({ name, class: "waivable", field: settings.fields.at(-1)?.id ?? fields[0]?.id });
  };
  return (
    <Part
      title="Checks"
      about="What an offer must satisfy to be ranked. Add your own, or change how the rulebook's are treated."
    >
      {own.length > 0 && (
        <Table
          className="editor own-checks"
          headings={["Check and clause", "Field and requirement", "If it fails", "A blank", ""]}
        >
          {own.map((spec) => {
            const [check, edit] = [{ ...spec, name: spec.name ?? spec.id }, editor(spec.id)];
            return (
              <tr key={check.id}>
                <td>
                  <CommitInput aria-label="Check" value={check.name} onCommit={(name) => edit({ name })} />
                  <CommitInput
                    aria-label={`${check.name}: clause`}
                    placeholder="Clause"
                    value={check.clause ?? ""}
                    onCommit={(text) => edit({ clause: text || null })}
                  />
                </td>
                <td>
                  <Select
                    label={`${check.name}: field`}
                    value={check.field ?? ""}
                    options={fields.map((field) => [field.id, heading(field)])}
                    onChange={(field) => edit({ field, ...NO_LIMITS })}
                  />
                  <div className="row">
                    <Requirement check={check} edit={edit} field={fields.find((field) => field.id === check.field)} />
                  </div>
                </td>
                <Consequence check={check} edit={edit} />
                <td>
                  <RemoveButton
                    name={check.name}
                    onClick={() => change({ checks: without(settings.checks, check.id) })}
                  />
                </td>
              </tr>
            );
          })}
        </Table>
      )}
      <Adder label="Name of a new check" action="Add check" onAdd={add} />
      <details>
        <summary>The rulebook's {rulebook.checks.length} checks</summary>
        <Table className="editor book-checks" headings={["Check", ">Limit", "If it fails", "A blank"]}>
          {rulebook.checks.map((base) => {
            const changed = Object.entries(settings.checks.find((check) => check.id === base.id) ?? {}).filter(
              ([, value]) => value !== null,
            );
            const [check, edit] = [{ ...base, ...Object.fromEntries(changed) }, editor(base.id)];
            const side = base.at_least ? "at_least" : base.at_most ? "at_most" : null;
            return (
              <tr key={check.id}>
                <th scope="row">
                  {check.name}
                  <small>{check.clause}</small>
                </th>
                <td>
                  {side && <Bound check={check} edit={edit} side={side} />}
                  {side && (
                    <small>{`${side.replace("_", " ")} ${fields.find((field) => field.id === check.field)?.unit ?? ""}`}</small>
                  )}
                </td>
                <Consequence check={check} edit={edit} />
              </tr>
            );
          })}
        </Table>
      </details>
    </Part>
  );
}
