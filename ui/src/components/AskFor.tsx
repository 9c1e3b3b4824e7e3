import { useState, type ReactNode } from "react";

import { EXAMPLES } from "../format";
import { FormDialog, TextField } from "./FormDialog";
import { Labelled, Select } from "./inputs";

export interface Question {
  label: string;
  hint?: string;
  placeholder?: string;
  value?: string;
  options?: (readonly [string, string])[];
}

interface Props<Key extends string> {
  title: string;
  subtitle?: string;
  action: string;
  questions: Record<Key, Question>;
  onSubmit: (values: Record<Key, string>) => Promise<unknown>;
  onClose: () => void;
  children?: ReactNode;
}

export const A_DATE = EXAMPLES.date;

/** A dialog of text boxes and lists. The desk reads what is typed, as it would a cell. */
export function AskFor<Key extends string>({ questions, onSubmit, children, ...rest }: Props<Key>): ReactNode {
  const asked = Object.entries(questions) as [Key, Question][];
  const [values, setValues] = useState(
    () =>
      Object.fromEntries(asked.map(([key, own]) => [key, own.value ?? own.options?.[0]?.[0] ?? ""])) as Record<
        Key,
        string
      >,
  );
  return (
    <FormDialog {...rest} onSubmit={() => onSubmit(values)}>
      {children}
      <div className="pairs">
        {asked.map(([key, { label, hint, placeholder, options }], place) => {
          const shared = { value: values[key], onChange: (text: string) => setValues({ ...values, [key]: text }) };
          return options ? (
            <Labelled key={key} label={label} hint={hint}>
              <Select options={options} {...shared} />
            </Labelled>
          ) : (
            <TextField key={key} autoFocus={place === 0 || undefined} {...{ label, hint, placeholder }} {...shared} />
          );
        })}
      </div>
    </FormDialog>
  );
}

interface Dialogs {
  dialog: ReactNode;
  open: (dialog: ReactNode) => void;
  onClose: () => void;
  /** A link that opens a dialog. */
  link: (text: string, opens: ReactNode, label?: string) => ReactNode;
}

/** For a screen that has one dialog open at a time. */
export function useDialogs(): Dialogs {
  const [dialog, open] = useState<ReactNode>();
  const link = (text: string, opens: ReactNode, label?: string): ReactNode => (
    <button className="link" aria-label={label} onClick={() => open(opens)}>
      {text}
    </button>
  );
  return { dialog, open, onClose: () => open(null), link };
}
