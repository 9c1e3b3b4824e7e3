import { useState, useSyncExternalStore, type ReactNode } from "react";

import { Dialog } from "../components/Dialog";
import { TextField } from "../components/FormDialog";
import { asking, subscribe, type Asking } from "../desk/reasons";

function Prompt({ about, answer }: Asking): ReactNode {
  const [reason, setReason] = useState("");
  return (
    <Dialog title="Give a reason" subtitle={about.hint} onClose={() => answer(null)}>
      <form
        className="stack asking"
        onSubmit={(event) => {
          event.preventDefault();
          if (reason.trim()) answer(reason);
        }}
      >
        <div className="scroll stack">
          <p>{about.message}</p>
          <TextField autoFocus label="Reason" value={reason} onChange={setReason} />
        </div>
        <footer className="row">
          <button type="button" onClick={() => answer(null)}>
            Cancel
          </button>
          <button className="primary" disabled={!reason.trim()}>
            Go ahead
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

/** Asks why, on whatever screen a change is made that the evaluation report will list. */
export function ReasonPrompt(): ReactNode {
  const current = useSyncExternalStore(subscribe, asking);
  return current && <Prompt key={current.about.message} {...current} />;
}
