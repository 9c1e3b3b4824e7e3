import { type ReactNode, useState } from "react";

import { CommitInput, Select } from "../../components/inputs";
import { useDesk } from "../../desk/hooks";
import { ReadingDesk } from "./ReadingDesk";

/** The reading desk within the round itself, for a panel that scores together. */
export function ReadTab(): ReactNode {
  const sheet = useDesk("score_sheet", {}).data;
  const [chosen, setChosen] = useState<string>();
  const [evaluator, setEvaluator] = useState("consensus");
  const offer = (sheet?.rows.find(({ id }) => id === chosen) ?? sheet?.rows[0])?.id;
  if (!sheet || !offer) return <p className="quiet">There is no offer to score.</p>;
  return (
    <>
      <div className="row">
        <label className="row">
          Offer{" "}
          <Select
            value={offer}
            options={sheet.rows.map(({ id, tenderer }) => [id, `${id}, ${tenderer}`])}
            onChange={setChosen}
          />
        </label>
        <label className="row">
          Scores of{" "}
          <CommitInput list="panel-names" value={evaluator} onCommit={(name) => setEvaluator(name || "consensus")} />
        </label>
        <datalist id="panel-names">
          {["consensus", ...sheet.evaluators].map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </div>
      <ReadingDesk {...{ sheet, offer, evaluator }} onOffer={setChosen} />
    </>
  );
}
