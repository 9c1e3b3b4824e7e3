import type { ReactNode } from "react";

import { CommitInput, Labelled, Select, Tick } from "../../components/inputs";
import { useDesk } from "../../desk/hooks";
import type { Formula } from "../../desk/types";
import { FORMULAS } from "../../format";
import { type Draft, statesPrices } from "./draft";
import { Part } from "./parts";

export const FORMULA_OPTIONS = Object.entries(FORMULAS).map(([id, { name }]) => [id as Formula, name] as const);

const LOW_TESTS = [
  ["margins", "Far below the estimate or the others"],
  ["deviation", "A standard deviation below the mean"],
] as const;

export function Price({ settings, rulebook, change }: Draft): ReactNode {
  const formula = settings.price.formula ?? (settings.price.worst ? "linear" : rulebook.formula);
  const implied = useDesk("implications", { settings });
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
        {statesPrices(rulebook) && (
          <Labelled label="Your estimate, kept secret">
            <CommitInput
              className="figure"
              value={settings.estimate ?? ""}
              onCommit={(text) => change({ estimate: text || null })}
            />
          </Labelled>
        )}
        {statesPrices(rulebook) && (
          <Labelled label="Flag a price as abnormally low">
            <Select
              value={settings.price.low_test ?? "margins"}
              options={LOW_TESTS}
              onChange={(low_test) => change({ price: { ...settings.price, low_test } })}
            />
          </Labelled>
        )}
      </div>
      {Object.keys(settings.weights ?? rulebook.weights).length > 1 && (
        <Tick
          checked={settings.price.quality_against === "best"}
          onChange={(on) => change({ price: { ...settings.price, quality_against: on ? "best" : null } })}
        >
          Scale quality so that the best offer earns every point
        </Tick>
      )}
      {implied.isSuccess && (
        <p role="note">
          <strong>What this implies:</strong> {implied.data.join(" ")}
        </p>
      )}
    </Part>
  );
}
