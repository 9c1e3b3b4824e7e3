import type { ReactNode } from "react";

import { GroupRow, Table } from "../../components/parts";
import { Problem } from "../../components/Problem";
import type { OfferDetail, Step, Terms } from "../../desk/types";
import { FORMULAS, figure } from "../../format";
import { settledAs } from "./answers";
import { useInspect } from "./inspect";
import { statesPrices } from "../round/draft";
import { PriceActions } from "./PriceActions";

function StepRow({ offer, step }: { offer: OfferDetail; step: Step }): ReactNode {
  const inspect = useInspect();
  const sources = offer.answers.filter((answer) => step.fields.includes(answer.key) && answer.state !== "blank");
  return (
    <tr>
      <th scope="row">{step.name}</th>
      <td>{step.calculation}</td>
      <td className="figure">{step.result}</td>
      <td>
        {sources.map((answer) => (
          <button
            key={answer.key}
            className="link spaced"
            title={answer.name}
            onClick={() => inspect({ kind: "answer", offer: offer.id, key: answer.key })}
          >
            {answer.corrections.length > 0 ? settledAs(answer) : (answer.cell ?? "Entered")}
          </button>
        ))}
      </td>
    </tr>
  );
}

/** From the offer's answers to its price, and from its scores to its total. */
export function CostTab({ offer, terms }: { offer: OfferDetail; terms: Terms }): ReactNode {
  const inspect = useInspect();
  const { sign } = terms.locale.currency;
  const total = offer.total_workings;
  const file = offer.answers.find(({ key }) => key === "price")?.file ?? offer.file;
  return (
    <>
      <Problem mild error={offer.no_cost && `There is no price. ${offer.no_cost}`} />
      {offer.proof && (
        <p>
          <strong>What proves the price:</strong> {offer.proof}
        </p>
      )}
      {statesPrices(terms.rulebook) && <PriceActions offer={offer.id} terms={terms} />}
      <Table className="workings" headings={["Step", "Calculation", ">Result", "Source"]}>
        {offer.workings.length > 0 && (
          <GroupRow span={4}>Price, excluding {terms.settings.tax?.name ?? "GST"}</GroupRow>
        )}
        {offer.workings.map((step, place) => (
          <StepRow key={place} offer={offer} step={step} />
        ))}
        {total.length > 0 && (
          <GroupRow span={4}>Total, under the round's formula: {FORMULAS[terms.formula].name}</GroupRow>
        )}
        {total.map((step, place) => (
          <StepRow key={place} offer={offer} step={step} />
        ))}
      </Table>
      {offer.items.length > 0 && (
        <Table
          headings={["Item", "Description", ">Quantity", "Unit", `>Rate (${sign})`, `>Amount (${sign})`, "Source"]}
        >
          {offer.items.map((item) => (
            <tr key={item.cell}>
              <td>{item.code}</td>
              <td>{item.description}</td>
              <td className="figure">{figure(item.quantity, 0, 4)}</td>
              <td>{item.unit}</td>
              <td className="figure">{figure(item.rate, 2, 4)}</td>
              <td className="figure">{item.unreadable ? "Unreadable" : figure(item.amount)}</td>
              <td>
                <button className="link" onClick={() => file && inspect({ kind: "file", file, cell: item.cell })}>
                  {item.cell}
                </button>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </>
  );
}
