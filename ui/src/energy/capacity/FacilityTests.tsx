import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { DeskForm } from "../DeskForm";
import { Entries, EntryDialog, type Recorder } from "../Entries";
import { Tabs } from "../../components/parts";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Form } from "../../desk/types";
import { figure, when } from "../../format";
import { Results } from "./Results";

export function FacilityTests({ id, form }: { id: string; form: Form }): ReactNode {
  const facility = useDesk("facility", { id }).data;
  const [tab, setTab] = useState<"results" | "due" | "credits" | "records">("results");
  const { dialog, open, onClose } = useDialogs();
  if (!facility) return null;
  const record: Recorder = (kind, number, values, paths) =>
    call("record_for_facility", { id, kind, number, values, paths });
  const particulars = (
    <DeskForm
      form={form}
      title={`Particulars of ${facility.name}`}
      action="Save"
      answers={facility.particulars}
      onSubmit={(values) => call("register_facility", { id, values })}
      onClose={onClose}
    />
  );
  const tabs = [
    ["results", `Results (${facility.tests.length})`],
    ["due", `Due (${facility.due.length})`],
    ["credits", "Credits"],
    ["records", `Records (${facility.records.length})`],
  ] as const;
  const credits = facility.credit_history.map(({ from, credits, why }) => [
    from ? when(from) : "",
    figure(credits, 3),
    why,
  ]);
  return (
    <>
      <div className="row">
        <p className="grow lead">
          {facility.kind}, holding <strong>{figure(facility.credits_held, 0, 3)} MW</strong> of the{" "}
          {figure(facility.credits_assigned, 0, 3)} MW of credits assigned
        </p>
        <button onClick={() => open(particulars)}>Particulars…</button>
        <button
          className="primary"
          onClick={() => open(<EntryDialog forms={facility.forms} {...{ record, onClose }} />)}
        >
          Record a test or outage…
        </button>
      </div>
      <Tabs label="Views" value={tab} tabs={tabs} onChange={setTab} />
      {tab === "results" && <Results facility={facility} />}
      {(tab === "due" || tab === "credits") && (
        <div
          className="scroll"
          tabIndex={0}
          role="region"
          aria-label={tab === "due" ? "What is due" : "History of credits"}
        >
          {tab === "due" ? (
            <Rows
              headings={["Date", "What"]}
              rows={facility.due.map(({ date, what }) => [when(date), what])}
              none="Nothing is due."
            />
          ) : (
            <Rows headings={["From", ">Credits (MW)", "Why"]} rows={credits} none="" />
          )}
        </div>
      )}
      {tab === "records" && (
        <Entries
          noun="record"
          entries={facility.records}
          forms={facility.forms}
          warnings={facility.warnings}
          none="Tests, outages, calibrations and new assignments of credits are listed here."
          record={record}
          remove={(number) => call("remove_record", { id, number })}
        />
      )}
      {dialog}
    </>
  );
}
