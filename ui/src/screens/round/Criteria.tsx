import { CornerDownRight, SlidersHorizontal } from "lucide-react";
import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { CommitInput } from "../../components/inputs";
import { Table } from "../../components/parts";
import { call } from "../../desk/call";
import type { CriterionSpec, List } from "../../desk/types";
import { CriterionDialog } from "./CriterionDialog";
import { type Draft, idFor, upsert } from "./draft";
import { ListDialog } from "./ListDialog";
import { Adder, Part, RemoveButton } from "./parts";

const DEEPEST = 50;

export function Criteria(draft: Draft): ReactNode {
  const { settings, rulebook, change } = draft;
  const { dialog, open, onClose } = useDialogs();
  const weights = settings.weights ?? rulebook.weights;
  const branch = (id: string, depth = 0): [string, number][] => [
    [id, depth],
    ...settings.criteria
      .filter(({ parent }) => parent === id && depth < DEEPEST)
      .flatMap((own) => branch(own.id, depth + 1)),
  ];
  const rows = Object.keys(weights)
    .filter((id) => id !== "price")
    .flatMap((id) => branch(id));
  const newId = (name: string): string => idFor(name, [...rows.map(([id]) => id), "price"]);
  const describe = (id: string, changes: Partial<CriterionSpec>): void =>
    change({ criteria: upsert(settings.criteria, id, changes) });
  const weight = (id: string, name: string, own?: CriterionSpec): ReactNode => (
    <CommitInput
      aria-label={`Weight of ${name}`}
      className="figure"
      value={(own?.parent ? own.weight : weights[id]) ?? "0"}
      onCommit={(text) =>
        own?.parent ? describe(id, { weight: text || "0" }) : change({ weights: { ...weights, [id]: text || "0" } })
      }
    />
  );
  const add = (name: string): void =>
    change({
      weights: { ...weights, [newId(name)]: "10" },
      criteria: upsert(settings.criteria, newId(name), { name }),
    });
  const remove = (id: string): void =>
    change({
      weights: Object.fromEntries(Object.entries(weights).filter(([other]) => other !== id)),
      criteria: settings.criteria.filter((spec) => branch(id).every(([gone]) => gone !== spec.id)),
    });
  const read = (list: List): Promise<void> =>
    call("read_criteria", { list, price_weight: weights.price ?? "0" }).then(change);
  return (
    <Part
      title="Criteria and weights"
      about="Weights need not add to 100. Under a group, they are shares of the group."
    >
      <Table className="editor criteria" headings={["Criterion", ">Weight", ">Out of", "Guidance for evaluators", ""]}>
        {rows.map(([id, depth]) => {
          const [own, base] = [settings.criteria, rulebook.criteria].map((specs) =>
            specs.find((spec) => spec.id === id),
          );
          const name = own?.name ?? base?.name ?? id.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
          const notes = [
            own?.minimum && `Minimum ${own.minimum}`,
            own?.measure && "Measured",
            own?.stage && `Stage ${own.stage}`,
            own?.evaluators?.join(", "),
          ];
          return (
            <tr key={id}>
              <td style={{ paddingLeft: depth * 18 }}>
                <CommitInput
                  aria-label="Criterion"
                  value={name}
                  onCommit={(text) => describe(id, { name: text || null })}
                />
                {notes.some(Boolean) && <small className="quiet">{notes.filter(Boolean).join("; ")}</small>}
              </td>
              <td>{weight(id, name, own)}</td>
              <td>
                <CommitInput
                  aria-label={`Scale of ${name}`}
                  className="figure"
                  value={own?.out_of ?? base?.out_of ?? "10"}
                  onCommit={(text) => describe(id, { out_of: text || null })}
                />
              </td>
              <td>
                <CommitInput
                  aria-label={`Guidance on ${name}`}
                  value={own?.guidance ?? base?.guidance ?? ""}
                  onCommit={(text) => describe(id, { guidance: text || null })}
                />
              </td>
              <td className="tools">
                <button
                  className="icon"
                  aria-label={`Add a criterion under ${name}`}
                  title="Add a criterion under it"
                  onClick={() => describe(newId(`${name} part`), { name: `Part of ${name}`, parent: id, weight: "10" })}
                >
                  <CornerDownRight />
                </button>
                <button
                  className="icon"
                  aria-label={`More about ${name}`}
                  title="Minimum, marks, measure, evaluators and stage"
                  onClick={() => open(<CriterionDialog {...{ draft, name, onClose }} spec={own ?? { id }} />)}
                >
                  <SlidersHorizontal />
                </button>
                <RemoveButton name={name} onClick={() => remove(id)} />
              </td>
            </tr>
          );
        })}
        <tr>
          <th scope="row">Price</th>
          <td>{weight("price", "Price")}</td>
          <td colSpan={3} className="quiet">
            Scored by the formula below.
          </td>
        </tr>
      </Table>
      <div className="row wraps">
        <Adder label="Name of a new criterion" action="Add criterion" onAdd={add} />
        <button
          onClick={() =>
            open(
              <ListDialog
                title="Criteria from Excel"
                headings="Criterion, Weight, and any of Parent, Out of, Minimum and Guidance"
                onSubmit={read}
                onClose={onClose}
              />,
            )
          }
        >
          Criteria from Excel…
        </button>
      </div>
      {dialog}
    </Part>
  );
}
