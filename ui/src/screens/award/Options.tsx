import { type ReactNode, useState } from "react";

import { AskFor, useDialogs } from "../../components/AskFor";
import { Table } from "../../components/parts";
import { Ticks } from "../../components/Ticks";
import { call, refusal } from "../../desk/call";
import { useCommand, useDesk, useSign } from "../../desk/hooks";
import type { AwardReport, Bundle, Forcing } from "../../desk/types";
import { figure } from "../../format";

function BundleDialog({ award, onClose }: { award: AwardReport; onClose: () => void }): ReactNode {
  const [offers, setOffers] = useState<string[]>([]);
  const all = award.offers.toSorted((one, other) => one.tenderer.localeCompare(other.tenderer));
  return (
    <AskFor
      title="A tenderer's condition"
      action="Record"
      onClose={onClose}
      questions={{
        kind: {
          label: "Condition",
          options: [
            ["discount", "A discount"],
            ["together", "All or none"],
          ],
        },
        discount: { label: "Discount (%)" },
        any: { label: "Lots needed to earn it", placeholder: "all of them" },
      }}
      onSubmit={({ kind, discount, any }) => {
        if (!/^\d{0,4}$/.test(any.trim()))
          throw refusal("The number of lots is not a whole number.", "Leave it blank for all.");
        if (kind === "together" && discount.trim())
          throw refusal("All or none has no discount.", "Record the two apart.");
        const order = { offers, discount: kind === "discount" ? discount : null, any: any.trim() ? Number(any) : null };
        return call("bundle", { order, removed: false });
      }}
    >
      <Ticks
        legend="Its offers"
        options={all.map(({ id, tenderer, lot }) => [id, `${id}, ${tenderer}, lot ${lot}`])}
        chosen={offers}
        onChange={setOffers}
      />
    </AskFor>
  );
}

function Conditions({ award }: { award: AwardReport }): ReactNode {
  const bundles = useDesk("dealings", {}).data?.bundles ?? [];
  const { dialog, open, onClose } = useDialogs();
  const remove = useCommand(({ offers, discount, least }: Bundle) =>
    call("bundle", { order: { offers, discount, any: least }, removed: true }),
  );
  return (
    <>
      <h2>Tenderers' conditions</h2>
      {bundles.map(([bundle, sentence]) => (
        <p key={sentence}>
          {sentence}{" "}
          <button className="link" onClick={() => remove(bundle)}>
            Remove
          </button>
        </p>
      ))}
      <div className="row">
        <button onClick={() => open(<BundleDialog award={award} onClose={onClose} />)}>Record a condition…</button>
      </div>
      {dialog}
    </>
  );
}

/** Who takes each lot, and the other ways to award, each with what its condition costs. */
export function Options({ award, onForce }: { award: AwardReport; onForce: (forcing: Forcing) => void }): ReactNode {
  const [options, sign] = [useDesk("award_options", {}).data ?? [], useSign()];
  const only = (include: string[]): Forcing => ({
    include,
    exclude: award.offers.map(({ id }) => id).filter((id) => !include.includes(id)),
  });
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="Ways to award">
      <p className="lead" role="status">
        {award.sentence}
      </p>
      {award.lots.length > 0 && (
        <Table headings={["Lot", "Offer", "Tenderer", ">Discount", `>Evaluated cost (${sign})`]}>
          {award.lots.map(({ id, name, offer, tenderer, discount, cost }) => (
            <tr key={id}>
              <th scope="row">{name}</th>
              <td>{offer ?? "None"}</td>
              <td>{tenderer}</td>
              <td className="figure">{discount && `${discount}%`}</td>
              <td className="figure">{figure(cost)}</td>
            </tr>
          ))}
        </Table>
      )}
      <h2>Side by side</h2>
      <Table headings={["Way to award", "Offers", ">Suppliers", `>Cost (${sign})`, ">More than the cheapest", ""]}>
        {options.map(({ name, selected, suppliers, expected_cost, extra_cost, unawarded, optimal }) => (
          <tr key={name}>
            <th scope="row">
              {name}
              {!optimal && " (not proven the best)"}
            </th>
            <td>{selected.join(", ")}</td>
            <td className="figure">{suppliers}</td>
            <td className="figure">{figure(expected_cost)}</td>
            <td className="figure">
              {extra_cost === null ? `Leaves out ${unawarded.join(", ")}` : figure(extra_cost)}
            </td>
            <td>
              <button className="link" aria-label={`Try it: ${name}`} onClick={() => onForce(only(selected))}>
                Try it
              </button>
            </td>
          </tr>
        ))}
      </Table>
      {award.lots.length > 0 && <Conditions award={award} />}
    </div>
  );
}
