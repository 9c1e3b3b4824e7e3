import { Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";

import { CommitInput } from "../../components/inputs";

export function Part({ title, about, children }: { title: string; about: string; children: ReactNode }): ReactNode {
  return (
    <section className="part" aria-label={title}>
      <div>
        <h2>{title}</h2>
        <p className="quiet">{about}</p>
      </div>
      <div className="stack">{children}</div>
    </section>
  );
}

export function RemoveButton({ name, onClick }: { name: string; onClick: () => void }): ReactNode {
  return (
    <button className="icon" aria-label={`Remove ${name}`} title="Remove" onClick={onClick}>
      <Trash2 />
    </button>
  );
}

/** A text box and a button that adds what was typed. */
export function Adder({
  label,
  action,
  onAdd,
}: {
  label: string;
  action: string;
  onAdd: (text: string) => void;
}): ReactNode {
  const [text, setText] = useState("");
  return (
    <form
      className="row adder"
      onSubmit={(event) => {
        event.preventDefault();
        onAdd(text.trim());
        setText("");
      }}
    >
      <input aria-label={label} placeholder={label} value={text} onChange={(event) => setText(event.target.value)} />
      <button disabled={!text.trim()}>
        <Plus aria-hidden /> {action}
      </button>
    </form>
  );
}

/** A whole number. Anything else is put back as it was. */
export function CountInput({
  label,
  value,
  onCommit,
}: {
  label?: string;
  value: number | null;
  onCommit: (count: number | null) => void;
}): ReactNode {
  const commit = (text: string): void => {
    if (/^\d{0,6}$/.test(text)) onCommit(text === "" ? null : Number(text));
  };
  return (
    <CommitInput
      aria-label={label}
      className="figure"
      inputMode="numeric"
      value={value?.toString() ?? ""}
      onCommit={commit}
    />
  );
}
