import type { ReactNode } from "react";

import { AskFor } from "../../components/AskFor";
import { call, refusal } from "../../desk/call";
import type { CriterionSpec } from "../../desk/types";
import { isNumeric } from "../../format";
import { type Draft, listOf, upsert } from "./draft";

/** Reads `10: Excellent; 5: Adequate`. */
function marksOf(text: string): Record<string, string> {
  const parts = text.split(/;\s*(?=[\d.]+\s*:)/).filter((part) => part.trim());
  return Object.fromEntries(
    parts.map((part) => {
      const [, mark, meaning] = /^\s*([\d.]+)\s*:(.+)$/s.exec(part) ?? [];
      if (!mark || !meaning)
        throw refusal(`"${part}" does not start with a mark.`, "Write 10: Excellent; 5: Adequate.");
      return [mark, meaning.trim()];
    }),
  );
}

interface Props {
  draft: Draft;
  spec: Partial<CriterionSpec> & { id: string };
  name: string;
  onClose: () => void;
}

/** What few criteria need: a minimum, described marks, a measure, their own evaluators and a later stage. */
export function CriterionDialog({ draft: { settings, rulebook, change }, spec, name, onClose }: Props): ReactNode {
  const measurable = [...rulebook.fields, ...settings.fields].filter(
    (field) => field.id !== "price" && (isNumeric(field.type) || field.type === "yes-no"),
  );
  return (
    <AskFor
      title={name}
      action="Save"
      onClose={onClose}
      questions={{
        minimum: {
          label: "Minimum score",
          hint: "An offer below it is left out of the ranking.",
          value: spec.minimum ?? "",
        },
        marks: {
          label: "What the marks mean",
          placeholder: "10: Excellent; 5: Adequate",
          value: Object.entries(spec.marks ?? {})
            .map((pair) => pair.join(": "))
            .reverse()
            .join("; "),
        },
        evaluators: {
          label: "Scored only by",
          placeholder: "everyone",
          hint: "Names, with commas between.",
          value: spec.evaluators?.join(", "),
        },
        stage: {
          label: "Counts from",
          value: String(spec.stage ?? 1),
          options: spec.parent
            ? [["1", "Its group's stage"]]
            : [
                ["1", "The start"],
                ["2", "The shortlist"],
                ["3", "A second shortlist"],
              ],
        },
        field: {
          label: "Measured from",
          value: spec.measure?.field ?? "",
          options: [["", "Nothing: people score it"], ...measurable.map(({ id, name }) => [id, name] as const)],
        },
        best: { label: "If measured, the answer that earns every point", value: spec.measure?.best ?? "" },
        worst: { label: "If measured, the answer that earns none", value: spec.measure?.worst ?? "" },
      }}
      onSubmit={async ({ minimum, marks, evaluators, stage, field, best, worst }) => {
        const criteria = upsert(settings.criteria, spec.id, {
          minimum: minimum || null,
          marks: marksOf(marks),
          evaluators: listOf(evaluators),
          stage: stage === "1" ? null : Number(stage),
          measure: field ? { field, best: best || null, worst: worst || null } : null,
        });
        await call("try_settings", { settings: { ...settings, title: settings.title || name, criteria } });
        change({ criteria });
      }}
    />
  );
}
