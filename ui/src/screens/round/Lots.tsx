import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { CommitInput, Labelled, Select } from "../../components/inputs";
import { Table } from "../../components/parts";
import { call } from "../../desk/call";
import type { List, Schedule } from "../../desk/types";
import { ARITHMETIC, count, figure, UNPRICED } from "../../format";
import { type Draft, upsert, without } from "./draft";
import { ListDialog } from "./ListDialog";
import { Adder, CountInput, Part, RemoveButton } from "./parts";

const MOST_ITEMS = 12;
const AWARD_BY = [
  ["cost", "The least cost, after discounts"],
  ["points", "The best totals"],
] as const;

export function Lots({ settings: { lots = [], award }, change }: Draft): ReactNode {
  const next = String(Math.max(0, ...lots.map(({ id }) => Number(id) || 0)) + 1);
  return (
    <Part title="Lots" about="An offer is for one lot, and is ranked within it.">
      {lots.map(({ id, name }) => (
        <div key={id} className="row">
          <label className="row">
            Lot {id}{" "}
            <CommitInput value={name} onCommit={(text) => change({ lots: upsert(lots, id, { name: text }) })} />
          </label>
          <RemoveButton name={`lot ${id}`} onClick={() => change({ lots: without(lots, id) })} />
        </div>
      ))}
      <Adder
        label="Name of a new lot"
        action="Add lot"
        onAdd={(name) => change({ lots: [...lots, { id: next, name }] })}
      />
      {lots.length > 0 && (
        <div className="fields">
          <Labelled label="Award the lots by">
            <Select
              value={award.by ?? "cost"}
              options={AWARD_BY}
              onChange={(by) => change({ award: { ...award, by } })}
            />
          </Labelled>
          <Labelled label="Most lots for one tenderer">
            <CountInput
              value={award.max_lots_per_tenderer ?? null}
              onCommit={(most) => change({ award: { ...award, max_lots_per_tenderer: most } })}
            />
          </Labelled>
        </div>
      )}
    </Part>
  );
}

export function ScheduleOfPrices({ settings: { schedule }, change }: Draft): ReactNode {
  const { dialog, open, onClose } = useDialogs();
  const set = (changes: Partial<Schedule>): void =>
    change({ schedule: { arithmetic: "ask", unpriced: "ask", items: [], ...schedule, ...changes } });
  const read = (list: List): Promise<void> => call("read_items", { list }).then((items) => set({ items }));
  return (
    <Part title="Schedule of prices" about="Your items go out locked in the response form, and your quantities stand.">
      {schedule && (
        <>
          <Table headings={["Item", "Description", "Lot", "Unit", ">Quantity"]}>
            {schedule.items.slice(0, MOST_ITEMS).map((item, place) => (
              <tr key={place}>
                <td>{item.code}</td>
                <td>
                  {item.description}
                  {item.optional && " (optional)"}
                </td>
                <td>{item.lot}</td>
                <td>{item.unit}</td>
                <td className="figure">{figure(item.quantity, 0, 4)}</td>
              </tr>
            ))}
          </Table>
          {schedule.items.length > MOST_ITEMS && (
            <p className="quiet">And {count(schedule.items.length - MOST_ITEMS, "more item")}.</p>
          )}
          <div className="fields">
            <Labelled label="A wrong amount, total or quantity">
              <Select value={schedule.arithmetic} options={ARITHMETIC} onChange={(arithmetic) => set({ arithmetic })} />
            </Labelled>
            <Labelled label="An item with no rate">
              <Select value={schedule.unpriced} options={UNPRICED} onChange={(unpriced) => set({ unpriced })} />
            </Labelled>
          </div>
        </>
      )}
      <div className="row">
        <button
          onClick={() =>
            open(
              <ListDialog
                title="Items from Excel"
                headings="Item, Description, Unit, Quantity, and any of Lot, Section and Optional"
                onSubmit={read}
                onClose={onClose}
              />,
            )
          }
        >
          Items from Excel…
        </button>
        {schedule && <button onClick={() => change({ schedule: null })}>Remove the schedule</button>}
      </div>
      {dialog}
    </Part>
  );
}
