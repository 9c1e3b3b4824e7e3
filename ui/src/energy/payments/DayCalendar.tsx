import type { ReactNode } from "react";

import type { Activation, Why } from "../../desk/types";
import { when } from "../../format";

const WEEK = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const REASONS: Record<Why | "own", string> = {
  selected: "Selected",
  added: "Added",
  activated: "Activated",
  weekend: "Weekend",
  holiday: "Holiday",
  unrepresentative: "Left out",
  "not-needed": "Not needed",
  own: "This day",
};

/** The days before an activation: those that make its baseline, and why each other was passed over. */
export function DayCalendar({ activation }: { activation: Activation }): ReactNode {
  const days = [...activation.days, { date: activation.start.slice(0, 10), why: "own" as const }];
  const first = new Date(`${days[0]?.date}T00:00Z`).getUTCDay();
  const source = (date: string): string | undefined =>
    activation.selected_sources[activation.selected_days.indexOf(date)];
  return (
    <section className="calendar" aria-label="Days of the baseline">
      {WEEK.map((name) => (
        <small key={name}>{name}</small>
      ))}
      {days.map(({ date, why }, place) => (
        <div
          key={date}
          className={why}
          title={source(date)}
          style={place === 0 ? { gridColumnStart: first + 1 } : undefined}
        >
          {when(date).slice(0, -5)}
          <span>{REASONS[why]}</span>
        </div>
      ))}
    </section>
  );
}
