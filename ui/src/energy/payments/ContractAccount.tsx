import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { DeskForm } from "../DeskForm";
import { Entries, EntryDialog, type Recorder } from "../Entries";
import { Tabs } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Steps } from "../../components/Steps";
import { call } from "../../desk/call";
import { saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Account, Entered } from "../../desk/types";
import { IssueDialog } from "../../screens/documents/IssueDialog";
import { during, figure } from "../../format";
import { Activations } from "./Activations";
import { MeterData } from "./MeterData";
import { OutdatedStatements } from "./OutdatedStatements";
import { Statements } from "./Statements";

function Notes({ account }: { account: Account }): ReactNode {
  const readings = account.readings.map(({ text }) => ({ text, clause: "" }));
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="Rights and notes">
      <Steps title="The buyer's rights" steps={account.rights} />
      {account.rights.length === 0 && <p className="quiet">No right to terminate, reduce or recover has arisen.</p>}
      <Steps title="Liability" steps={account.liability_cap ? [account.liability_cap] : []} />
      <Steps title="Changes to the quantity and the charge" steps={account.amendments} />
      {account.warnings.map((warning, index) => (
        <Problem key={index} error={warning} />
      ))}
      <Steps title="How the contract is read, which its terms can change" steps={readings} />
    </div>
  );
}

export function ContractAccount({ id }: { id: string }): ReactNode {
  const contract = useDesk("contract", { id }).data;
  const settled = useDesk("settle", { id });
  const [chosen, setTab] = useState<"invoices" | "statements" | "events" | "meters" | "activations" | "notes">();
  const { dialog, open, onClose, link } = useDialogs();
  const exportWorkings = useCommand(() => saveAs(`Workings ${id}.xlsx`, (out) => call("export_workings", { id, out })));
  if (!contract) return null;
  const account = settled.error ? undefined : settled.data;
  const isMonthly = account !== undefined && account.months.length > 0;
  const tab = chosen ?? (isMonthly ? "invoices" : "statements");
  const record: Recorder = (kind, number, values) => call("record_event", { id, kind, number, values });
  const terms = (
    <DeskForm
      form={contract.form}
      title={`Terms of ${id}`}
      action="Save"
      answers={contract.terms}
      onSubmit={(values) => call("change_contract", { id, values })}
      onClose={onClose}
    >
      {contract.offer && (
        <p className="quiet">
          Its dates, hours, quantity and charges are those of {id}. Re-issue that document to change them.
        </p>
      )}
    </DeskForm>
  );
  const notice = ({ number, sentence }: Entered): ReactNode => {
    const kind = contract.notices.find(([own]) => own === number)?.[1];
    if (!kind || !contract.offer) return null;
    const subject = { contract: id, event: String(number) };
    const composer = (
      <IssueDialog name="Notice" subtitle={sentence} offer={contract.offer} {...{ kind, subject, onClose }} />
    );
    return link("Notice…", composer, `Notice of event ${number}`);
  };
  const notes = account ? account.rights.length + account.warnings.length : 0;
  const tabs = [
    ...(isMonthly ? [["invoices", "Monthly invoices"] as const] : []),
    ["statements", isMonthly ? "Weeks" : "Statements"],
    ["events", `Events (${contract.events.length})`],
    ["meters", `Meter data (${contract.meter_files.length})`],
    [
      "activations",
      `Activations (${account ? account.activations.length + account.tests.length + account.stopped.length : 0})`,
    ],
    ["notes", `Rights and notes (${notes})`],
  ] as const;
  return (
    <>
      <div className="row">
        <p className="grow lead">
          {figure(contract.mw, 0, 3)} MW of {contract.service}, {contract.period && during(contract.period)}
        </p>
        <button onClick={() => open(terms)}>Terms…</button>
        <button disabled={!account} onClick={() => exportWorkings()}>
          Export workings…
        </button>
        <button
          className="primary"
          onClick={() => open(<EntryDialog forms={contract.forms} {...{ record, onClose }} />)}
        >
          Record an event…
        </button>
      </div>
      <Tabs label="Views" value={tab} tabs={tabs} onChange={setTab} />
      <Problem error={settled.error} />
      {account && <OutdatedStatements account={account} />}
      {tab === "invoices" && account && <Statements monthly account={account} onShow={setTab} />}
      {tab === "statements" && account && <Statements account={account} onShow={setTab} />}
      {tab === "events" && (
        <Entries
          noun="event"
          entries={contract.events}
          forms={contract.forms}
          warnings={account?.warnings ?? []}
          none="Record each test, pre-activation, activation and unavailability as it happens."
          action={notice}
          record={record}
          remove={(number) => call("remove_event", { id, number })}
        />
      )}
      {tab === "meters" && <MeterData id={id} files={contract.meter_files} />}
      {tab === "activations" && account && <Activations account={account} />}
      {tab === "notes" && account && <Notes account={account} />}
      {dialog}
    </>
  );
}
