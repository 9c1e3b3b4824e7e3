import type { ReactNode } from "react";

import { CommitInput, Labelled, Select } from "../../components/inputs";
import { Table } from "../../components/parts";
import type { CriterionSpec, Formula } from "../../desk/types";
import { FORMULAS } from "../../format";
import { idFor, upsert, without, type Draft } from "./draft";
import { Adder, Part, RemoveButton } from "./parts";

export const FORMULA_OPTIONS = Object.entries(FORMULAS).map(([id, { name }]) => [id as Formula, name] as const);

export function Criteria({ settings, rulebook, change }: Draft): ReactNode {
  const weights = settings.weights ?? rulebook.weights;
  const ids = Object.keys(weights).filter((id) => id !== "price");
  const describe = (id: string, changes: Partial<CriterionSpec>): void =>
    change({ criteria: upsert(settings.criteria, id, changes) });
  const weight = (id: string, name: string): ReactNode => (
    <CommitInput
      aria-label={`Weight of ${name}`}
      className="figure"
      value={weights[id] ?? "0"}
      onCommit={(text) => change({ weights: { ...weights, [id]: text || "0" } })}
    />
  );
  const add = (name: string): void => {
    const id = idFor(name, [...ids, "price"]);
    change({ weights: { ...weights, [id]: "10" }, criteria: upsert(settings.criteria, id, { name }) });
  };
  const remove = (id: string): void =>
    change({
      weights: Object.fromEntries(Object.entries(weights).filter(([other]) => other !== id)),
      criteria: without(settings.criteria, id),
    });
  return (
    <Part
      title="Criteria and weights"
      about="The rulebook's weights are Tenderdesk's suggestions. They need not add to 100."
    >
      <Table className="editor criteria" headings={["Criterion", ">Weight", ">Out of", "Guidance for evaluators", ""]}>
        {ids.map((id) => {
          const [own, base] = [settings.criteria, rulebook.criteria].map((specs) =>
            specs.find((spec) => spec.id === id),
          );
          const name = own?.name ?? base?.name ?? id;
          return (
            <tr key={id}>
              <td>
                <CommitInput
                  aria-label="Criterion"
                  value={name}
                  onCommit={(text) => describe(id, { name: text || null })}
                />
              </td>
              <td>{weight(id, name)}</td>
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
              <td>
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
      <Adder label="Name of a new criterion" action="Add criterion" onAdd={add} />
    </Part>
  );
}

export function Price({ settings, rulebook, change }: Draft): ReactNode {
  const formula = settings.price.formula ?? (settings.price.worst ? "linear" : rulebook.formula);
  const bound = (key: "best" | "worst", placeholder: string): ReactNode => (
    <CommitInput
      className="figure"
      placeholder={placeholder}
      value={settings.price[key] ?? ""}
      onCommit={(text) => change({ price: { ...settings.price, [key]: text || null } })}
    />
  );
  return (
    <Part title="Price formula" about={FORMULAS[formula].explanation}>
      <div className="fields">
        <Labelled label="Formula">
          <Select
            value={formula}
            options={FORMULA_OPTIONS}
            onChange={(chosen) => change({ price: { ...settings.price, formula: chosen } })}
          />
        </Labelled>
        {formula === "linear" && <Labelled label="Best price: earns every point">{bound("best", "0")}</Labelled>}
        {formula === "linear" && (
          <Labelled label="Worst price: earns none">
            {bound("worst", rulebook.regions.length > 0 ? "that of the region" : "")}
          </Labelled>
        )}
      </div>
    </Part>
  );
}
