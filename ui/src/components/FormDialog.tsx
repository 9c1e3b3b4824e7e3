import { useState, type InputHTMLAttributes, type ReactNode } from "react";

import { useAction } from "../desk/hooks";
import { Dialog } from "./Dialog";
import { Labelled } from "./inputs";
import { Problem } from "./Problem";

interface Props {
  title: string;
  subtitle?: ReactNode;
  action: string;
  /** The dialog closes when this succeeds, unless it gives `false`. */
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

/** A few inputs and one button. A refusal is shown with everything still as typed. */
export function FormDialog({ title, subtitle, action, onSubmit, onClose, children }: Props): ReactNode {
  const submit = useAction(async () => {
    if ((await onSubmit()) !== false) onClose();
  });
  return (
    <Dialog title={title} subtitle={subtitle} onClose={onClose}>
      <form
        className="stack asking"
        onSubmit={(event) => {
          event.preventDefault();
          submit.mutate();
        }}
      >
        {children && <div className="scroll stack">{children}</div>}
        <Problem error={submit.error} />
        <footer className="row">
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button className="primary" disabled={submit.isPending}>
            {action}
          </button>
        </footer>
      </form>
    </Dialog>
  );
}

type TextProps = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange"> & {
  label: string;
  hint?: string;
  value: string;
  onChange: (text: string) => void;
};

export function TextField({ label, hint, onChange, autoFocus, ...rest }: TextProps): ReactNode {
  return (
    <Labelled label={label} hint={hint}>
      <input
        autoComplete="off"
        data-autofocus={autoFocus}
        {...rest}
        onChange={(event) => onChange(event.target.value)}
      />
    </Labelled>
  );
}

/** Asks why, for a change that the history records with its reason. */
export function ReasonDialog({
  onSubmit,
  children,
  ...rest
}: Omit<Props, "onSubmit"> & { onSubmit: (reason: string) => Promise<unknown> }): ReactNode {
  const [reason, setReason] = useState("");
  return (
    <FormDialog {...rest} onSubmit={() => onSubmit(reason)}>
      {children}
      <TextField autoFocus label="Reason" value={reason} onChange={setReason} />
    </FormDialog>
  );
}
