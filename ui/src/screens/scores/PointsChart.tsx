import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";

import type { Criterion, Exact, Ranked, Ranking } from "../../desk/types";
import { FORMULAS, figure } from "../../format";

interface Series {
  name: string;
  value: (entry: Ranked) => Exact | null | undefined;
}

const MOST_BARS = 10;
const BAR_PITCH = 19;
const COLOURS = 6;

function seriesOf({ formula }: Ranking, criteria: Criterion[]): Series[] {
  if (FORMULAS[formula].lowestWins) {
    return [
      { name: "Price", value: (entry) => entry.price },
      { name: "Total, after allowing for quality", value: (entry) => entry.total },
    ];
  }
  // Where quality is scaled to the best, each criterion's part of the bar is too.
  const scaled = (entry: Ranked, index: number): Exact => {
    const points = entry.criteria.map((own, place) => (criteria[place]?.depth === 0 ? Number(own.points) : 0));
    return String(
      (Number(points[index]) * Number(entry.quality_points)) / (points.reduce((sum, own) => sum + own, 0) || 1),
    );
  };
  const quality = criteria.map(({ name }, index): Series => ({
    name,
    value: (entry) => scaled(entry, index),
  }));
  return [
    { name: "Price", value: (entry) => entry.price_points },
    ...quality.filter((_, index) => criteria[index]?.depth === 0),
  ];
}

/** Where the leading offers' points came from. The table beneath has the exact figures. */
export function PointsChart({ ranking, criteria }: { ranking: Ranking; criteria: Criterion[] }): ReactNode {
  const ranked = ranking.ranking.filter((entry) => entry.rank !== null);
  const leaders = ranked.slice(0, MOST_BARS);
  if (leaders.length === 0) return null;
  const series = seriesOf(ranking, criteria);
  const isStacked = !FORMULAS[ranking.formula].lowestWins;
  const colour = (index: number): string => `var(--series-${index % COLOURS})`;
  const label = (entry: Ranked): string =>
    `${entry.id} ${entry.tenderer}`.replace(/^(.{32}).{2,}$/su, "$1…").replaceAll(" ", "\u00a0");
  return (
    <figure className="chart">
      <ResponsiveContainer height={leaders.length * BAR_PITCH + 30}>
        <BarChart
          layout="vertical"
          data={leaders}
          barCategoryGap={2}
          barGap={0}
          margin={{ top: 0, right: 24, bottom: 0, left: 0 }}
          accessibilityLayer={false}
        >
          <CartesianGrid horizontal={false} stroke="var(--rule)" />
          <XAxis
            type="number"
            height={24}
            tickLine={false}
            axisLine={false}
            tickFormatter={(value: number) => figure(value, 0)}
          />
          <YAxis type="category" dataKey={label} width={250} interval={0} tickLine={false} axisLine={false} />
          <Tooltip
            isAnimationActive={false}
            cursor={{ fill: "var(--hover)" }}
            formatter={(value) => figure(Number(value))}
            wrapperClassName="tip"
          />
          {series.map(({ name, value }, index) => (
            <Bar
              key={index}
              name={name}
              dataKey={(entry: Ranked) => Number(value(entry) ?? 0)}
              stackId={isStacked ? "points" : undefined}
              fill={colour(index)}
              isAnimationActive={false}
            />
          ))}
        </BarChart>
      </ResponsiveContainer>
      <figcaption>
        <strong>{isStacked ? "Where the points came from" : "Price and total"}</strong>
        {ranked.length > leaders.length && <span className="quiet">The first {leaders.length} offers</span>}
        {series.map(({ name }, index) => (
          <span key={index}>
            <i style={{ background: colour(index) }} /> {name}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
