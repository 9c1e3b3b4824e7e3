import { useState, type ReactNode } from "react";

import { Select } from "../../components/inputs";
import { LinesChart, type Series } from "../LinesChart";
import { Badge } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { Steps } from "../../components/Steps";
import type { Account, Activation, Interval } from "../../desk/types";
import { clock, figure, percent, when } from "../../format";
import { DayCalendar } from "./DayCalendar";

function Result({ interval }: { interval: Interval }): ReactNode {
  if (interval.available) return <Badge tone="good">Met</Badge>;
  return interval.excused ? <Badge tone="warn">Excused</Badge> : <Badge tone="bad">Not met</Badge>;
}

function Verdict({ own, isTest, isService }: { own: Activation; isTest: boolean; isService: boolean }): ReactNode {
  if (own.failed) return <Badge tone="bad">{isService && !isTest ? "Fell short" : "Failed"}</Badge>;
  if (own.intervals.some(({ excused, available }) => excused && !available))
    return <Badge tone="warn">Excused by force majeure</Badge>;
  return <Badge tone="good">{isTest ? "Passed" : "Succeeded"}</Badge>;
}

function Measured({ activation, isService }: { activation: Activation; isService: boolean }): ReactNode {
  const { lead_in, intervals, around, adjustment_mwh } = activation;
  const hasBaseline = adjustment_mwh !== null;
  const series: Series<Interval>[] = [
    { name: "Delivered", look: "bar", value: (own) => (intervals.includes(own) ? own.delivered_mwh : null) },
    { name: isService ? "Net injection" : "Metered", look: "measured", value: (own) => own.metered_mwh },
    {
      name: hasBaseline ? "Unadjusted baseline" : "Market capacity",
      look: "reference",
      value: (own) => own.unadjusted_mwh,
    },
    { name: "Adjusted baseline", look: "level", value: (own) => own.baseline_mwh },
  ];
  const energy = (...values: (string | null)[]): string[] => values.map((value) => figure(value, 4));
  const decided = (own: Interval): ReactNode => own.decided && <Badge tone="warn">Rests on a decision</Badge>;
  const rows = [
    ...lead_in.map((own) => [
      clock(own.start),
      ...energy(own.metered_mwh, own.unadjusted_mwh, null, null, null, null, null),
      <span className="quiet">Gives the adjustment {decided(own)}</span>,
    ]),
    ...intervals.map((own) => [
      clock(own.start),
      ...energy(
        own.metered_mwh,
        own.unadjusted_mwh,
        adjustment_mwh,
        own.baseline_mwh,
        own.instructed_mwh,
        own.delivered_mwh,
        own.paid_mwh,
      ),
      <>
        <Result interval={own} /> {decided(own)}
      </>,
    ]),
  ];
  const figures = ["Metered", "Unadjusted", "Adjustment", "Baseline", "Instructed", "Delivered", "Paid for"];
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="The activation's workings">
      <div className="beside">
        <LinesChart
          title="MWh each half hour"
          height={240}
          points={[...lead_in, ...around, ...intervals].sort((one, other) => one.start.localeCompare(other.start))}
          label={(own) => clock(own.start)}
          series={hasBaseline ? series : series.slice(0, 3)}
        />
        {hasBaseline && <DayCalendar activation={activation} />}
      </div>
      <Steps title="Workings" steps={activation.workings} />
      <Rows headings={["Half hour from", ...figures.map((name) => `>${name} (MWh)`), "Result"]} rows={rows} none="" />
      <small>The day's readings are in {activation.source}. The exported workings show each selected day's.</small>
    </div>
  );
}

export function Activations({ account }: { account: Account }): ReactNode {
  const all = [
    ...account.activations.map((own) => ({ what: "activation", start: own.start, activation: own, problem: null })),
    ...account.tests.map((own) => ({ what: "test", start: own.start, activation: own, problem: null })),
    ...account.stopped.map((own) => ({ ...own, activation: null })),
  ]
    .map((own) => ({ ...own, key: `${own.start} ${own.what}` }))
    .sort((one, other) => one.key.localeCompare(other.key));
  const [chosen, setChosen] = useState<string>();
  const shown = all.find(({ key }) => key === chosen) ?? all.at(-1);
  if (!shown) return <p className="quiet">Record an activation, and its baseline and delivery appear here.</p>;
  const { activation } = shown;
  const isService = account.scheme === "minimum-demand";
  return (
    <>
      <div className="row">
        <Select
          label="Activation"
          value={shown.key}
          options={all.map(({ key, start, what }) => [key, what === "test" ? `${when(start)}, test` : when(start)])}
          onChange={setChosen}
        />
        {activation && (
          <>
            <Verdict own={activation} isTest={shown.what === "test"} isService={isService} />
            <span>
              Delivered <strong>{figure(activation.delivered_mwh, 0, 4)}</strong> of{" "}
              {figure(activation.instructed_mwh, 0, 4)} MWh.
            </span>
            {activation.rrmse !== null && (
              <Badge tone={activation.rrmse_flagged ? "warn" : "plain"}>RRMSE {percent(activation.rrmse, 2)}</Badge>
            )}
          </>
        )}
      </div>
      <Problem error={shown.problem} />
      {activation && <Measured activation={activation} isService={isService} />}
    </>
  );
}
