import { useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../../components/FormDialog";
import { Ticks } from "../../components/Ticks";
import { call } from "../../desk/call";
import type { Declaration, Panellist } from "../../desk/types";

export function declared({ conflicts }: Declaration): string {
  return conflicts.length > 0 ? `Conflict with ${conflicts.join(", ")}` : "No conflict";
}

/** With no `member`, it asks for the name too. */
export function DeclareDialog({
  member,
  tenderers,
  onClose,
}: {
  member?: Panellist;
  tenderers: string[];
  onClose: () => void;
}): ReactNode {
  const [evaluator, setEvaluator] = useState(member?.name ?? "");
  const [conflicts, setConflicts] = useState(member?.declaration?.conflicts ?? []);
  const [details, setDetails] = useState(member?.declaration?.details ?? "");
  return (
    <FormDialog
      title={member ? `Declaration by ${member.name}` : "Declaration"}
      subtitle="An evaluator with a conflict is kept from that tenderer's offers, and any scores already given to them are removed."
      action={conflicts.length > 0 ? "Declare the conflict" : "Declare no conflict"}
      onSubmit={() => call("declare", { evaluator, conflicts, details })}
      onClose={onClose}
    >
      {!member && <TextField autoFocus label="Evaluator" value={evaluator} onChange={setEvaluator} />}
      <Ticks
        legend="Tick each tenderer with which there is an actual, possible or perceived conflict of interest"
        options={tenderers.map((name) => [name, name])}
        chosen={conflicts}
        onChange={setConflicts}
      />
      <TextField label="Details" value={details} onChange={setDetails} />
    </FormDialog>
  );
}
