import type { ReactNode } from "react";
import { Bar, CartesianGrid, ComposedChart, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from "recharts";

import type { Exact } from "../desk/types";
import { figure } from "../format";

export interface Series<Point> {
  name: string;
  value: (point: Point) => Exact | null;
  /** What was measured is solid, what it is held against is in the accent colour, and a reference is dashed. */
  look: "measured" | "level" | "reference" | "bar";
}

interface Props<Point> {
  title: string;
  points: Point[];
  label: (point: Point) => string;
  series: Series<Point>[];
  height?: number;
}

const COLOURS = {
  measured: "var(--ink)",
  level: "var(--series-1)",
  reference: "var(--series-3)",
  bar: "var(--series-2)",
};

/** Figures over time. A table beside it gives the same figures exactly. */
export function LinesChart<Point>({ title, points, label, series, height = 220 }: Props<Point>): ReactNode {
  const axis = { tickLine: false, axisLine: false };
  const isFromZero = series.some(({ look }) => look === "bar");
  return (
    <figure className="chart lines">
      <figcaption>
        <strong>{title}</strong>
        {series.map(({ name, look }) => (
          <span key={name}>
            <i className={look} style={{ color: COLOURS[look] }} /> {name}
          </span>
        ))}
      </figcaption>
      <ResponsiveContainer height={height}>
        <ComposedChart data={points} margin={{ top: 8, right: 12, bottom: 0, left: 0 }} accessibilityLayer={false}>
          <CartesianGrid vertical={false} stroke="var(--rule)" />
          <XAxis dataKey={label} type="category" scale="band" height={22} minTickGap={16} {...axis} />
          <YAxis
            width={48}
            domain={[isFromZero ? (least: number) => Math.min(0, Math.floor(least)) : "auto", "auto"]}
            tickFormatter={(value: number) => figure(value, 0, 2)}
            {...axis}
          />
          <Tooltip isAnimationActive={false} formatter={(value) => figure(Number(value), 3)} wrapperClassName="tip" />
          {series.map(({ name, value, look }) => {
            const dataKey = (point: Point): number | null => (value(point) === null ? null : Number(value(point)));
            const shared = { name, dataKey, isAnimationActive: false };
            return look === "bar" ? (
              <Bar key={name} fill={COLOURS.bar} {...shared} />
            ) : (
              <Line
                key={name}
                stroke={COLOURS[look]}
                strokeWidth={2}
                strokeDasharray={look === "reference" ? "5 4" : undefined}
                dot={points.length < 9}
                {...shared}
              />
            );
          })}
        </ComposedChart>
      </ResponsiveContainer>
    </figure>
  );
}
