import { Fragment, useState, type ReactNode } from "react";

import type { Form } from "../desk/types";
import { FormDialog, TextField } from "../components/FormDialog";
import { Labelled, Select } from "../components/inputs";

export type Answers = Record<string, string>;

interface Props {
  form: Form;
  title: string;
  action: string;
  answers?: Partial<Answers>;
  onSubmit: (answers: Answers) => Promise<unknown>;
  onClose: () => void;
  /** Shown above the questions. */
  children?: ReactNode;
}

/** A form that the desk has described. The desk reads what is typed, as it would a cell. */
export function DeskForm({ form, answers = {}, onSubmit, children, ...rest }: Props): ReactNode {
  const [typed, setTyped] = useState<Answers>({});
  const value = (id: string): string => typed[id] ?? answers[id] ?? "";
  const all = (): Answers => Object.fromEntries(form.questions.map(({ id }) => [id, value(id)]));
  return (
    <FormDialog {...rest} onSubmit={() => onSubmit(all())}>
      {children}
      <div className="pairs">
        {form.questions.map(({ id, label, hint, placeholder, optional, group, options }, place) => {
          const shared = { value: value(id), onChange: (text: string) => setTyped({ ...typed, [id]: text }) };
          const name = optional ? `${label}, optional` : label;
          return (
            <Fragment key={id}>
              {group && <h3>{group}</h3>}
              {options.length > 0 ? (
                <Labelled label={name} hint={hint}>
                  <Select options={[["", ""], ...options]} {...shared} />
                </Labelled>
              ) : (
                <TextField autoFocus={place === 0 || undefined} label={name} {...{ hint, placeholder }} {...shared} />
              )}
            </Fragment>
          );
        })}
      </div>
    </FormDialog>
  );
}
