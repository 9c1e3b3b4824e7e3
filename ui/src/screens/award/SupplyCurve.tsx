import type { ReactNode } from "react";
import {
  CartesianGrid,
  ReferenceArea,
  ReferenceLine,
  ResponsiveContainer,
  Scatter,
  ScatterChart,
  XAxis,
  YAxis,
} from "recharts";

import type { AwardOffer, RegionCover } from "../../desk/types";
import { figure } from "../../format";

/** Offers far beyond the need would squeeze the ones that matter. */
const REACH = 2.5;
const MOST_BLOCKS = 250;
const MOST_LABELS = 14;

/** Each offer is a block as wide as its cover and as tall as its cost for each. */
export function SupplyCurve({
  cover,
  offers,
  unit,
}: {
  unit: string;
  cover: RegionCover;
  offers: AwardOffer[];
}): ReactNode {
  const need = Number(cover.need);
  const blocks = offers
    .filter((offer) => offer.region === cover.region && offer.unit_cost !== null)
    .map(({ id, selected, cumulative, cover: width, unit_cost }) => ({
      id,
      selected,
      from: Number(cumulative) - Number(width),
      to: Number(cumulative),
      cost: Number(unit_cost),
    }))
    .filter(({ from, selected }, place) => selected || (from < need * REACH && place < MOST_BLOCKS));
  const axis = {
    type: "number",
    tickLine: false,
    axisLine: false,
    tickFormatter: (value: number) => figure(value, 0),
  } as const;
  return (
    <figure className="chart supply">
      <figcaption>
        <span>
          <strong>{cover.region}:</strong> {figure(cover.covered, 0, 2)} {unit} covers{" "}
          {Number(cover.shortfall) > 0 && "only part of "}a need of {figure(cover.need, 0, 2)} {unit}.{" "}
          <span className="quiet">
            $/{unit} against {unit}; blue is chosen.
          </span>
        </span>
      </figcaption>
      <ResponsiveContainer height={180}>
        <ScatterChart margin={{ top: 16, right: 16, bottom: 0, left: 0 }} accessibilityLayer={false}>
          <CartesianGrid vertical={false} stroke="var(--rule)" />
          <XAxis dataKey="to" height={22} {...axis} />
          <YAxis dataKey="cost" width={64} {...axis} />
          <Scatter data={[...blocks, { to: need, cost: 0 }]} shape={() => <g />} isAnimationActive={false} />
          {blocks.map(({ id, selected, from, to, cost }) => (
            <ReferenceArea
              key={id}
              x1={from}
              x2={to}
              y1={0}
              y2={cost}
              fill={`var(--series-${selected ? 1 : 4})`}
              fillOpacity={1}
              stroke={blocks.length > 80 ? undefined : "var(--page)"}
              label={blocks.length <= MOST_LABELS ? { value: id, position: "top" } : undefined}
            />
          ))}
          <ReferenceLine
            x={need}
            stroke="var(--ink)"
            strokeDasharray="4 3"
            label={{ value: "Need", position: "top" }}
          />
        </ScatterChart>
      </ResponsiveContainer>
    </figure>
  );
}
