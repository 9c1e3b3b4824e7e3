import { createContext, useContext } from "react";

import type { Column } from "../../components/DataGrid";
import { StatusBadge } from "../../components/parts";
import type { FileRef, Status } from "../../desk/types";
import { STATUS_NAMES } from "../../format";
import type { Spot } from "../reading/Pages";

export type OfferTab = "answers" | "checks" | "cost" | "files";

/** Something to look into. Each opens above whatever is already open. */
export type Subject =
  | { kind: "offer"; offer: string; tab?: OfferTab }
  | { kind: "answer"; offer: string; key: string }
  | { kind: "check"; offer: string; check: string }
  | { kind: "file"; file: FileRef; cell?: string; spot?: Spot };

export type Inspect = (subject: Subject) => void;

export const InspectContext = createContext<Inspect>(() => undefined);

export function useInspect(): Inspect {
  return useContext(InspectContext);
}

/** The columns that every grid of offers starts with. */
export function offerColumns<Row extends { id: string; tenderer: string }>(
  inspect: Inspect,
  tab?: OfferTab,
  width = 200,
): Column<Row>[] {
  const open = (row: Row): void => inspect({ kind: "offer", offer: row.id, tab });
  return [
    {
      heading: "Offer",
      width: 64,
      pinned: true,
      cell: (row) => <span title={row.id}>{row.id}</span>,
      sortBy: (row) => row.id,
      open,
    },
    {
      heading: "Tenderer",
      width,
      grow: true,
      pinned: true,
      cell: (row) => <span title={row.tenderer}>{row.tenderer}</span>,
      sortBy: (row) => row.tenderer,
      open,
    },
  ];
}

export function statusColumn<Row extends { id: string; status: Status }>(inspect: Inspect): Column<Row> {
  return {
    heading: "Status",
    width: 140,
    cell: (row) => <StatusBadge status={row.status} />,
    sortBy: (row) => Object.keys(STATUS_NAMES).indexOf(row.status),
    open: (row) => inspect({ kind: "offer", offer: row.id, tab: "checks" }),
  };
}
