import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Dialog } from "../../components/Dialog";
import { Badge } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { saveAs } from "../../desk/files";
import { useCommand } from "../../desk/hooks";
import type { Account, BillingPeriod, Charge, PeriodStatements } from "../../desk/types";
import { figure, when } from "../../format";
import { IssueDialog } from "../../screens/documents/IssueDialog";
import { useInspect } from "../../screens/offer/inspect";

const CHARGES: Record<Charge, string> = {
  availability: "Availability",
  "pre-activation": "Pre-activation",
  usage: "Usage",
  activation: "Activation",
  termination: "Early termination",
  "set-off": "Set-off",
};

function Charges({ period, onClose }: { period: BillingPeriod; onClose: () => void }): ReactNode {
  const rows = period.lines.map(({ charge, text, quantity, unit, rate, amount, clause }) => [
    CHARGES[charge],
    text,
    figure(quantity, 0, 6),
    unit,
    figure(rate, 2, 6),
    figure(amount, 2, 6),
    <span className="quiet">{clause}</span>,
  ]);
  return (
    <Dialog
      size="large"
      title={`Charges from ${when(period.start)} to ${when(period.end)}`}
      subtitle={`Each kind is rounded once a week. With GST of $${figure(period.gst)}, they total $${figure(period.total)}.`}
      onClose={onClose}
    >
      <div className="scroll" tabIndex={0} role="region" aria-label="Charges">
        <Rows
          headings={["Charge", "For", ">Quantity", "Unit", ">Rate ($)", ">Amount ($)", "Clause"]}
          rows={rows}
          none="Nothing is charged in this time."
        />
      </div>
    </Dialog>
  );
}

function Standing({ period, own }: { period: BillingPeriod; own?: PeriodStatements }): ReactNode {
  const latest = own?.issued.at(-1);
  if (period.provisional) return <Badge tone="warn">Awaits meter data</Badge>;
  if (!own || !latest)
    return period.statement_due && <span className="quiet">Issue by {when(period.statement_due)}</span>;
  if (own.change !== null)
    return (
      <Badge tone="bad">
        {own.change.startsWith("-") ? "Down" : "Up"} ${figure(own.change.replace("-", ""))}
      </Badge>
    );
  if (own.paid && own.issued.length === 1) return <Badge tone="good">Paid {when(own.paid)}</Badge>;
  return (
    latest.due &&
    Number(latest.payable) !== 0 &&
    `${Number(latest.payable) < 0 ? "Repayable" : "Payable"} ${when(latest.due)}`
  );
}

export function Statements({
  account,
  monthly = false,
  onShow,
}: {
  account: Account;
  /** A row for each month's invoice, in place of each week's statement. */
  monthly?: boolean;
  onShow: (tab: "meters" | "notes") => void;
}): ReactNode {
  const { dialog, onClose, link } = useDialogs();
  const inspect = useInspect();
  const { contract, stopped, rights } = account;
  const statements = monthly ? account.invoices : account.statements;
  const periods = monthly
    ? account.months.map((month) => ({
        ...month,
        key: month.month,
        lines: account.periods
          .filter(({ start }) => month.start <= start && start <= month.end)
          .flatMap(({ lines }) => lines),
      }))
    : account.periods.map((period) => ({ ...period, key: period.start }));
  const inWord = useCommand(({ period, number }: { period: string; number: string }) =>
    saveAs(`Statement ${number}.docx`, (out) =>
      call("write_document", {
        order: { kind: "statement", offer: "", values: { contract, period }, draft: false },
        out,
      }),
    ),
  );
  const all = [
    ["availability", "Availability"],
    ["pre_activation", "Pre-activation"],
    ["usage", "Usage"],
    ["activation", "Activation"],
    ["termination", "Termination"],
    ["gst", "GST"],
  ] as const;
  const columns = all.filter(([key]) => key === "gst" || periods.some((period) => Number(period[key]) !== 0));
  const rows = periods.map((period, place) => {
    const own = statements[place];
    const week = monthly ? when(`${period.key}-01`).replace(/^1 /, "") : when(period.start);
    const latest = own?.issued.at(-1);
    const name = latest ? "Replacement statement" : monthly ? "Monthly invoice" : "Statement";
    const covered = monthly ? `the weeks from ${when(period.start)} to ${when(period.end)}` : `the week from ${week}`;
    const subject = { contract, period: period.key };
    const issue = <IssueDialog kind="statement" subtitle={`${contract}, ${covered}`} {...{ name, subject, onClose }} />;
    return [
      week,
      ...columns.map(([key]) => figure(period[key])),
      link(
        figure(period.total),
        <Charges period={period} onClose={onClose} />,
        `${figure(period.total)} for ${covered}`,
      ),
      own?.issued.map(({ number, file }) => (
        <p key={number}>
          <button className="link" onClick={() => inspect({ kind: "file", file })}>
            {number.split("/").at(-1)}
          </button>
        </p>
      )),
      <Standing period={period} own={own} />,
      latest && own?.change === null ? (
        <button
          className="link"
          aria-label={`Copy in Word for ${week}`}
          onClick={() => inWord({ period: period.key, number: latest.number })}
        >
          Copy in Word…
        </button>
      ) : (
        link(latest ? "Replace…" : "Issue…", issue, `${latest ? "Replace" : "Issue"} the statement for ${week}`)
      ),
    ];
  });
  const total = [
    <strong>Whole term</strong>,
    ...columns.map(() => ""),
    <strong>{figure(account.total)}</strong>,
    "",
    "",
    "",
  ];
  const [waiting, right] = [stopped[0], rights.at(-1)];
  return (
    <>
      {waiting && (
        <div className="row">
          <Problem mild error={{ ...waiting.problem, place: `The ${waiting.what} at ${when(waiting.start)}` }} />
          <button onClick={() => onShow("meters")}>Go to meter data</button>
        </div>
      )}
      {right && (
        <div className="row">
          <Problem error={{ code: "notice", place: null, message: right.text, hint: null }} />
          <button onClick={() => onShow("notes")}>All rights</button>
        </div>
      )}
      <div className="scroll">
        <Rows
          headings={[
            monthly ? "Month" : "Week from",
            ...columns.map(([, name]) => `>${name} ($)`),
            ">Total ($)",
            "Statement",
            "Standing",
            "",
          ]}
          rows={[...rows, total]}
          none=""
        />
      </div>
      {dialog}
    </>
  );
}
