import { type ReactNode, useMemo } from "react";

import { asNumber, type Column, DataGrid } from "../../components/DataGrid";
import { Badge } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { useLot } from "../../components/useLot";
import { useDesk } from "../../desk/hooks";
import type { RateRow } from "../../desk/types";
import { figure } from "../../format";
import { useInspect } from "../offer/inspect";

function rate({ rates, high, low }: RateRow, place: number): ReactNode {
  if (rates[place] === null) return <span className="quiet">Not priced</span>;
  const mark = (high.includes(place) && "High") || (low.includes(place) && "Low");
  return (
    <>
      {mark && <Badge tone="warn">{mark}</Badge>} {figure(rates[place], 2, 4)}
    </>
  );
}

/** Each tenderer's rate for each item, in the round's currency. */
export function RatesTab(): ReactNode {
  const [[lot, chooser], inspect] = [useLot(), useInspect()];
  const { data, error } = useDesk("rates", { lot });
  const columns = useMemo(
    (): Column<RateRow>[] => [
      { heading: "Item", width: 70, pinned: true, cell: (row) => row.code, sortBy: (row) => row.code },
      {
        heading: "Description",
        width: 240,
        pinned: true,
        cell: (row) => row.description,
        sortBy: (row) => row.description,
      },
      { heading: "Unit", width: 70, cell: (row) => row.unit },
      { heading: "Quantity", width: 90, kind: "figure", cell: (row) => figure(row.quantity, 0, 4) },
      ...(data?.offers ?? []).map(([offer, tenderer], place): Column<RateRow> => ({
        heading: `${offer} ${tenderer}`,
        width: 140,
        kind: "figure",
        cell: (row) => rate(row, place),
        sortBy: (row) => asNumber(row.rates[place]),
        open: () => inspect({ kind: "offer", offer, tab: "cost" }),
      })),
    ],
    [data, inspect],
  );
  return (
    <>
      <div className="row">
        {chooser}
        <span className="quiet">A rate is marked at twice the median of the others, or at half of it.</span>
      </div>
      <Problem error={error} />
      {data && <p role="status">{data.findings.join(" ")}</p>}
      {data && (
        <DataGrid
          none="No offer has priced the schedule yet."
          label="Rates"
          rows={data.items}
          columns={columns}
          rowKey={(row) => `${row.code} ${row.description} ${row.section}`}
        />
      )}
    </>
  );
}
