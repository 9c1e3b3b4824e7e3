import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { LinesChart } from "../LinesChart";
import { Badge, type Tone } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { Steps } from "../../components/Steps";
import type { Decided, FacilityView, TestInterval, TestOutcome } from "../../desk/types";
import { clock, figure, when } from "../../format";
import { IssueDialog } from "../../screens/documents/IssueDialog";

const OUTCOMES: Record<TestOutcome, [string, Tone]> = {
  passed: ["Passed", "good"],
  verified: ["Verified", "good"],
  failed: ["Failed", "bad"],
  invalid: ["Invalid", "warn"],
  "not-verified": ["Not verified", "warn"],
  "not-counted": ["Not counted", "warn"],
  planned: ["Planned", "plain"],
};

function Workings({ test, generates }: { test: Decided; generates: boolean }): ReactNode {
  const label = (own: TestInterval): string =>
    own.start ? clock(own.start) : `No. ${test.intervals.indexOf(own) + 1}`;
  const [measured, level] = generates ? ["Output", "Required"] : ["Load", "Most allowed"];
  const rows = test.intervals.map((own) => [
    label(own),
    ...(generates ? [figure(own.temperature, 1)] : []),
    figure(own.mw, 3),
    figure(own.required_mw, 3) || "Below the curve",
    figure(own.capability_mw, 3),
  ]);
  const headings = [
    "Half hour",
    ...(generates ? [">°C"] : []),
    `>${measured} (MW)`,
    `>${level} (MW)`,
    ">Capability (MW)",
  ];
  return (
    <>
      {test.warnings.map((warning, index) => (
        <Problem key={index} error={warning} />
      ))}
      {rows.length > 0 && (
        <div className="beside">
          <LinesChart
            title={`${test.name} of ${when(test.date)}, in MW`}
            height={190}
            points={test.intervals}
            label={label}
            series={[
              { name: measured, look: "measured", value: (own) => own.mw },
              { name: level, look: "level", value: (own) => own.required_mw },
            ]}
          />
          <Rows headings={headings} rows={rows} none="" />
        </div>
      )}
      <Steps title="Workings" steps={test.workings} />
      <Steps title="What follows" steps={test.follows.map((text) => ({ text, clause: "" }))} />
      {test.source && <small>The readings are from {test.source}.</small>}
    </>
  );
}

export function Results({ facility }: { facility: FacilityView }): ReactNode {
  const [chosen, setChosen] = useState<number>();
  const { dialog, onClose, link } = useDialogs();
  const shown = facility.tests.find(({ number }) => number === chosen) ?? facility.tests.at(-1);
  const rows = facility.tests.map((test) => {
    const [[outcome, tone], date] = [OUTCOMES[test.outcome], when(test.date)];
    const subject = { facility: facility.id, test: String(test.number) };
    const notice = (
      <IssueDialog
        kind="test-notice"
        name="Test notice"
        subtitle={`${facility.name}, ${date}`}
        {...{ subject, onClose }}
      />
    );
    return [
      <button className="link" aria-pressed={test === shown} onClick={() => setChosen(test.number)}>
        {date}
      </button>,
      test.name,
      test.fuel,
      <>
        <Badge tone={tone}>{outcome}</Badge> {test.warnings.length > 0 && <Badge tone="warn">Warning</Badge>}
      </>,
      figure(test.capability, 3),
      figure(test.credits_after, 3),
      test.effective && when(test.effective),
      test.outcome !== "planned" && link("Notice…", notice, `Notice for ${date}`),
    ];
  });
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="Results">
      <Rows
        headings={["Date", "Kind", "Fuel", "Outcome", ">Capability (MW)", ">Credits after (MW)", "From", ""]}
        rows={rows}
        none="Record a test, or an observation of normal running, and it is decided here."
      />
      {shown && <Workings test={shown} generates={facility.generates} />}
      {dialog}
    </div>
  );
}
