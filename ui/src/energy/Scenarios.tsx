import type { ReactNode } from "react";

import { CommitInput } from "../components/inputs";
import { Table } from "../components/parts";
import type { Scenario } from "../desk/types";
import type { Draft } from "../screens/round/draft";
import { Adder, CountInput, Part, RemoveButton } from "../screens/round/parts";

export function Scenarios({ settings, rulebook, change }: Draft): ReactNode {
  const scenarios = settings.scenarios.length > 0 ? settings.scenarios : rulebook.scenarios;
  const edit = (index: number, changes: Partial<Scenario>): void =>
    change({
      scenarios: scenarios.map((scenario, place) => (place === index ? { ...scenario, ...changes } : scenario)),
    });
  const add = (name: string): void =>
    change({ scenarios: [...scenarios, { name, probability: "0", pre_activations: 1, activations: 1, hours: "4" }] });
  return (
    <Part
      title="Scenarios"
      about="How often you expect to call on an offer. Its price is its cost averaged over these. The probabilities must add to 1."
    >
      <Table
        className="editor scenarios"
        headings={["Scenario", ">Probability", ">Pre-activations", ">Activations", ">Hours each", ""]}
      >
        {scenarios.map((scenario, index) => {
          const name = scenario.name ?? `Scenario ${index + 1}`;
          return (
            <tr key={index}>
              <td>
                <CommitInput
                  aria-label="Scenario"
                  value={name}
                  onCommit={(text) => edit(index, { name: text || null })}
                />
              </td>
              <td>
                <CommitInput
                  aria-label={`Probability of ${name}`}
                  className="figure"
                  value={scenario.probability}
                  onCommit={(text) => edit(index, { probability: text || "0" })}
                />
              </td>
              <td>
                <CountInput
                  label={`Pre-activations in ${name}`}
                  value={scenario.pre_activations}
                  onCommit={(count) => edit(index, { pre_activations: count ?? 0 })}
                />
              </td>
              <td>
                <CountInput
                  label={`Activations in ${name}`}
                  value={scenario.activations}
                  onCommit={(count) => edit(index, { activations: count ?? 0 })}
                />
              </td>
              <td>
                <CommitInput
                  aria-label={`Hours in ${name}`}
                  className="figure"
                  value={scenario.hours}
                  onCommit={(text) => edit(index, { hours: text || "0" })}
                />
              </td>
              <td>
                {scenarios.length > 1 && (
                  <RemoveButton
                    name={name}
                    onClick={() => change({ scenarios: scenarios.filter((_, place) => place !== index) })}
                  />
                )}
              </td>
            </tr>
          );
        })}
      </Table>
      <Adder label="Name of a new scenario" action="Add scenario" onAdd={add} />
    </Part>
  );
}
