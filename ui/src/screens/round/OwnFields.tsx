import type { ReactNode } from "react";

import { CommitInput, Select } from "../../components/inputs";
import { Table } from "../../components/parts";
import type { Field, FieldType } from "../../desk/types";
import { idFor, listOf, upsert, without, type Draft } from "./draft";
import { Adder, Part, RemoveButton } from "./parts";

const TYPES: [FieldType, string][] = [
  ["number", "Number"],
  ["money", "Money"],
  ["yes-no", "Yes or no"],
  ["choice", "One of a list"],
  ["text", "Text"],
  ["date", "Date"],
  ["count", "Whole number"],
  ["power", "Power"],
];

export function OwnFields({ settings, rulebook, change }: Draft): ReactNode {
  const edit = (id: string, changes: Partial<Field>): void => change({ fields: upsert(settings.fields, id, changes) });
  const add = (name: string): void => {
    const taken = [...rulebook.fields, ...settings.fields].map((field) => field.id);
    edit(idFor(name, taken), { name, type: "number", section: "offer" });
  };
  const remove = (id: string): void =>
    change({ fields: without(settings.fields, id), checks: settings.checks.filter((check) => check.field !== id) });
  return (
    <Part
      title="Your own fields"
      about="More questions for each offer. They join the response form, and a column with that heading is read into them."
    >
      {settings.fields.length > 0 && (
        <Table className="editor" headings={["Field", "Type", "Unit, or choices with commas between", ""]}>
          {settings.fields.map((field) => (
            <tr key={field.id}>
              <td>
                <CommitInput
                  aria-label="Field"
                  value={field.name || field.id}
                  onCommit={(name) => edit(field.id, { name })}
                />
              </td>
              <td>
                <Select
                  label={`Type of ${field.name}`}
                  value={field.type}
                  options={TYPES.some(([type]) => type === field.type) ? TYPES : [...TYPES, [field.type, field.type]]}
                  onChange={(type) => edit(field.id, { type })}
                />
              </td>
              <td>
                {field.type === "choice" ? (
                  <CommitInput
                    aria-label={`Choices for ${field.name}`}
                    value={field.options?.join(", ") ?? ""}
                    onCommit={(text) => edit(field.id, { options: listOf(text) })}
                  />
                ) : (
                  <CommitInput
                    aria-label={`Unit of ${field.name}`}
                    value={field.unit ?? ""}
                    onCommit={(text) => edit(field.id, { unit: text || undefined })}
                  />
                )}
              </td>
              <td>
                <RemoveButton name={field.name} onClick={() => remove(field.id)} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      <Adder label="Name of a new field" action="Add field" onAdd={add} />
    </Part>
  );
}
