import type { ReactNode } from "react";

import { A_DATE, AskFor, useDialogs } from "../../components/AskFor";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Condition, ConditionState } from "../../desk/types";
import { when } from "../../format";

const STATES: Record<ConditionState, string> = { open: "Open", met: "Met", waived: "Waived" };

function ConditionDialog({ known, onClose }: { known: Condition; onClose: () => void }): ReactNode {
  const questions = {
    due: { label: "Due date", placeholder: known.due ? when(known.due) : A_DATE },
    state: { label: "State", value: known.state, options: Object.entries(STATES) },
    on: { label: "Date met or waived", placeholder: known.on ? when(known.on) : "Today" },
    note: { label: "Evidence or reason", hint: "A waiver needs one.", value: known.note },
  };
  return (
    <AskFor
      title={`Condition of ${known.offer}`}
      subtitle={known.text}
      action="Record"
      questions={questions}
      onSubmit={(typed) =>
        call("record_condition", {
          entry: { ...typed, offer: known.offer, id: known.id, text: "", state: typed.state as ConditionState },
        })
      }
      onClose={onClose}
    />
  );
}

export function Conditions(): ReactNode {
  const [conditions, offers] = [useDesk("conditions", {}).data, useDesk("offers", {}).data?.rows ?? []];
  const { dialog, open, onClose, link } = useDialogs();
  if (!conditions) return null;
  const questions = {
    text: { label: "The provider must" },
    offer: { label: "Offer", options: offers.map(({ id, tenderer }) => [id, `${id}, ${tenderer}`] as const) },
    due: { label: "Due date", placeholder: A_DATE },
  };
  const add = (
    <AskFor
      title="Add a condition"
      action="Add"
      questions={questions}
      onSubmit={(typed) => call("record_condition", { entry: { ...typed, id: "", state: null, on: "", note: "" } })}
      onClose={onClose}
    />
  );
  const rows = conditions.map((own) => [
    own.offer,
    <>
      {own.text} <small>{own.note}</small>
    </>,
    own.due ? when(own.due) : <span className="quiet">Not set</span>,
    link(
      `${STATES[own.state]} ${when(own.on ?? "")}`,
      <ConditionDialog known={own} onClose={onClose} />,
      `${`${STATES[own.state]} ${when(own.on ?? "")}`.trim()}: ${own.id}, ${own.offer}`,
    ),
  ]);
  return (
    <>
      <div className="row">
        <button onClick={() => open(add)}>Add a condition…</button>
      </div>
      <div className="scroll">
        <Rows
          headings={["Offer", "The provider must", "Due", "State"]}
          rows={rows}
          none="What a supplier must still do under its contract is tracked here, once a Confirmation is issued."
        />
      </div>
      {dialog}
    </>
  );
}
