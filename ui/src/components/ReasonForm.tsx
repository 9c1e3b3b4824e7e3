import { useState, type ReactNode } from "react";

import { useAction } from "../desk/hooks";
import { Labelled } from "./inputs";
import { Problem } from "./Problem";

interface Props {
  action: string;
  onSubmit: (reason: string) => Promise<unknown>;
  /** Anything else that the change needs. */
  children?: ReactNode;
}

/** A change that the history records with its reason. */
export function ReasonForm({ action, onSubmit, children }: Props): ReactNode {
  const [reason, setReason] = useState("");
  const submit = useAction(onSubmit);
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        submit.mutate(reason, { onSuccess: () => setReason("") });
      }}
    >
      <div className="row bottom">
        {children}
        <Labelled label="Reason" wide>
          <input value={reason} onChange={(event) => setReason(event.target.value)} />
        </Labelled>
        <button className="primary" disabled={!reason.trim() || submit.isPending}>
          {action}
        </button>
      </div>
      <Problem error={submit.error} />
    </form>
  );
}
