import { ListChecks } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";

import { DataGrid, type Column } from "../../components/DataGrid";
import { SearchBox, matches } from "../../components/inputs";
import { Empty, Screen, Tabs } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import type { Check, Mark, MatrixRow, Status } from "../../desk/types";
import { STATUS_NAMES, figure } from "../../format";
import { useGoTo } from "../../shell/steps";
import { offerColumns, statusColumn, useInspect, type Inspect } from "../offer/inspect";
import { Waiting } from "../responses/Waiting";

/** From most to least pressing. */
const MARKS: Record<Mark, { symbol: string; name: string }> = {
  fail: { symbol: "✕", name: "Fail" },
  needed: { symbol: "?", name: "Answer needed" },
  waived: { symbol: "W", name: "Waived" },
  note: { symbol: "!", name: "Noted" },
  blank: { symbol: "–", name: "Unanswered, no effect" },
  pass: { symbol: "✓", name: "Pass" },
};

function MarkSymbol({ mark, label }: { mark: Mark; label: string }): ReactNode {
  return (
    <span className={`symbol ${mark}`} role="img" aria-label={label} title={label}>
      {MARKS[mark].symbol}
    </span>
  );
}

function checkColumn(check: Check, index: number, width: number, inspect: Inspect): Column<MatrixRow> {
  return {
    heading: check.name,
    width,
    kind: "mark",
    cell: (row) => {
      const mark = row.marks[index];
      return mark && <MarkSymbol mark={mark} label={`${row.id}, ${check.name}: ${MARKS[mark].name}`} />;
    },
    sortBy: (row) => (row.marks[index] ? Object.keys(MARKS).indexOf(row.marks[index]) : null),
    open: (row) => inspect({ kind: "check", offer: row.id, check: check.id }),
  };
}

export function ChecksScreen(): ReactNode {
  const [inspect, goTo] = [useInspect(), useGoTo()];
  const matrix = useDesk("matrix", {}).data;
  const [search, setSearch] = useState("");
  const [status, setStatus] = useState<Status | "all">("all");
  const rows = useMemo(
    () =>
      matrix?.rows.filter(
        (row) => (status === "all" || row.status === status) && matches(search, row.id, row.tenderer),
      ) ?? [],
    [matrix, search, status],
  );
  const columns = useMemo(() => {
    const checks =
      matrix?.checks.map((check, index, all) => checkColumn(check, index, all.length > 14 ? 28 : 44, inspect)) ?? [];
    return [...offerColumns<MatrixRow>(inspect, "checks"), statusColumn<MatrixRow>(inspect), ...checks];
  }, [matrix, inspect]);
  if (!matrix) return <Screen title="Checks">{null}</Screen>;
  if (matrix.rows.length === 0) {
    return (
      <Screen title="Checks">
        <Empty
          icon={ListChecks}
          title="Nothing to check yet"
          actions={<button onClick={() => goTo("responses")}>Go to Responses</button>}
        >
          Each offer is checked as soon as it is imported, and again whenever it or the round changes.
        </Empty>
      </Screen>
    );
  }
  const statuses = (Object.keys(STATUS_NAMES) as Status[]).map(
    (id) => [id, `${STATUS_NAMES[id]} (${figure(matrix.summary[id] ?? 0, 0)})`] as const,
  );
  return (
    <Screen title="Checks" actions={<SearchBox label="Find an offer" value={search} onChange={setSearch} />}>
      <Waiting />
      <Tabs<Status | "all">
        label="Show offers"
        value={status}
        tabs={[["all", `All (${figure(matrix.rows.length, 0)})`], ...statuses]}
        onChange={setStatus}
      />
      <DataGrid label="Offers by checks" rows={rows} columns={columns} rowKey={(row) => row.id} />
      <div className="row legend quiet">
        {(Object.keys(MARKS) as Mark[]).map((mark) => (
          <span key={mark}>
            <MarkSymbol mark={mark} label={MARKS[mark].name} /> {MARKS[mark].name}
          </span>
        ))}
        <span className="grow figure">
          Choose a mark for its reason, clause and source. An empty cell does not apply.
        </span>
      </div>
    </Screen>
  );
}
