import { Trophy } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";

import { DataGrid, asNumber, type Column } from "../../components/DataGrid";
import { ReasonDialog } from "../../components/FormDialog";
import { Select } from "../../components/inputs";
import { Badge, Empty } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { useSettled } from "../../components/useSettled";
import { call } from "../../desk/call";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Exact, Formula, Ranked, Terms } from "../../desk/types";
import { FORMULAS, figure } from "../../format";
import { useGoTo } from "../../shell/steps";
import { useSector, type Sector } from "../../shell/sector";
import { offerColumns, useInspect, type Inspect } from "../offer/inspect";
import { FORMULA_OPTIONS } from "../round/Price";
import { PointsChart } from "./PointsChart";
import { useLot } from "../../components/useLot";

const LEADING = 60;

function columnsFor(
  terms: Terms,
  formula: Formula,
  inspect: Inspect,
  sector: Sector,
  hasTwoPrices: boolean,
): Column<Ranked>[] {
  const open = (row: Ranked): void => inspect({ kind: "offer", offer: row.id, tab: "cost" });
  const figures = (
    heading: string,
    width: number,
    value: (row: Ranked) => Exact | null,
    show: (value: Exact | null) => ReactNode = figure,
  ): Column<Ranked> => ({
    heading,
    width,
    kind: "figure",
    cell: (row) => show(value(row)),
    sortBy: (row) => asNumber(value(row)),
    open,
  });
  const { lowestWins } = FORMULAS[formula];
  const total = figures(lowestWins ? `Total (${terms.locale.currency.sign})` : "Total", 116, (row) => row.total);
  const columns: (Column<Ranked> | false)[] = [
    {
      heading: "Rank",
      width: 60,
      pinned: true,
      kind: "figure",
      cell: (row) => row.rank,
      sortBy: (row) => row.rank,
      open,
    },
    ...offerColumns<Ranked>(inspect, "cost"),
    {
      ...total,
      cell: (row) =>
        row.incomplete ? (
          <span title={row.incomplete}>
            <Badge tone="warn">Incomplete</Badge>
          </span>
        ) : (
          <strong>{figure(row.total)}</strong>
        ),
    },
    !lowestWins && figures("Price points", 84, (row) => row.price_points),
    terms.tree.length > 0 && figures("Quality points", 84, (row) => row.quality_points),
    figures(`${hasTwoPrices ? "Evaluated price" : "Price"} (${terms.price_unit})`, 120, (row) => row.price),
    hasTwoPrices && {
      ...figures("Tendered price", 140, (row) => row.tendered_price),
      cell: (row) => `${row.currency ?? ""} ${figure(row.tendered_price)}`,
    },
    ...sector.rankingFigures(terms).map(({ heading, width, value, show }) => figures(heading, width, value, show)),
  ];
  return columns.filter((column) => column !== false);
}

export function RankingTab({ terms, isLocked }: { terms: Terms; isLocked: boolean }): ReactNode {
  const sector = useSector();
  const [inspect, goTo] = [useInspect(), useGoTo()];
  const [tried, setTried] = useState<Formula>();
  const [lot, chooser] = useLot();
  const formula = tried ?? terms.formula;
  const [weights, setWeights] = useState<Record<string, string>>({});
  // The leading offers come at once. The chart, and the rest if there are any, follow when the user pauses.
  const leading = useDesk("try_ranking", { formula, weights, lot, most: LEADING });
  const isLong = leading.data?.ranking.length === LEADING;
  const settled = useSettled(leading.data);
  const isSettled = settled === leading.data && !leading.isPlaceholderData;
  const whole = useDesk("try_ranking", { formula, weights, lot, most: null }, isLong && isSettled);
  const { data, error } = isLong && whole.isSuccess && !whole.isPlaceholderData ? whole : leading;
  const charted = settled ?? leading.data;
  const chart = useMemo(() => charted && <PointsChart ranking={charted} criteria={terms.tree} />, [charted, terms]);
  const isTried = formula !== terms.formula || Object.keys(weights).length > 0;
  const [isReopening, setReopening] = useState(false);
  const save = (reopen: string | null): Promise<unknown> =>
    call("adopt_ranking", { formula, weights, reopen }).then(() => setWeights({}));
  const adopt = useCommand(async () => (isLocked ? setReopening(true) : save(null)));
  const hasTwoPrices =
    data?.ranking.some((row) => row.tendered_price !== null && row.tendered_price !== row.price) ?? false;
  const columns = useMemo(
    () => columnsFor(terms, data?.formula ?? formula, inspect, sector, hasTwoPrices),
    [terms, data?.formula, formula, inspect, sector, hasTwoPrices],
  );
  if (data?.ranking.length === 0 && data.left_out.length === 0 && lot === null) {
    return (
      <Empty
        icon={Trophy}
        title="No offer conforms yet"
        actions={<button onClick={() => goTo("checks")}>Go to Checks</button>}
      >
        Only conforming offers are ranked. Waive or correct what holds the others back.
      </Empty>
    );
  }
  return (
    <>
      <div className="row">
        {chooser}
        <label className="row">
          Formula
          <Select
            value={formula}
            options={FORMULA_OPTIONS.map(([id, name]) => [id, id === terms.formula ? `${name} (the round's)` : name])}
            onChange={setTried}
          />
        </label>
        <span className="quiet grow">{FORMULAS[formula].explanation}</span>
      </div>
      <div className="row wraps weights">
        Try other weights:
        {[
          ...terms.tree.filter(({ depth }) => depth === 0),
          { id: "price", name: "Price", weight: terms.price_weight },
        ].map(({ id, name, weight }) => (
          <label key={id} className="row">
            {name}
            <input
              className="figure"
              value={weights[id] ?? weight}
              onChange={(event) => setWeights({ ...weights, [id]: event.target.value })}
            />
          </label>
        ))}
        {isTried && (
          <>
            <Badge tone="warn">Not saved</Badge>
            <button onClick={() => (setWeights({}), setTried(undefined))}>Reset</button>
            <button disabled={Boolean(error)} onClick={() => adopt()}>
              Use for this round
            </button>
          </>
        )}
      </div>
      <Problem error={error} />
      {isReopening && (
        <ReasonDialog
          title="Reopen the criteria"
          subtitle="Scoring has started. The evaluation report will show this change, and why."
          action="Reopen and save"
          onSubmit={save}
          onClose={() => setReopening(false)}
        />
      )}
      {data && !error && (
        <>
          {chart}
          {data.left_out.length > 0 && (
            <ul className="left-out scroll" tabIndex={0} aria-label="Left out of the ranking">
              {data.left_out.map(({ id, tenderer, reason }) => (
                <li key={id}>
                  {id}, {tenderer}, is left out. {reason}
                </li>
              ))}
            </ul>
          )}
          <DataGrid
            none="No offer can be ranked yet. An offer needs to conform, and to have every score."
            label="Ranking"
            rows={data.ranking}
            columns={columns}
            rowKey={(row) => row.id}
          />
        </>
      )}
    </>
  );
}
