import { useState, type ReactNode } from "react";

import { baseName, chooseFiles } from "../desk/files";
import { useCommand } from "../desk/hooks";
import type { Diagnostic, Entered, Form, Recorded } from "../desk/types";
import { byWhom } from "../format";
import { useDialogs } from "../components/AskFor";
import { DeskForm, type Answers } from "./DeskForm";
import { Labelled, Select } from "../components/inputs";
import { Problem } from "../components/Problem";
import { Rows } from "../components/Rows";
import { toast, toastProblem } from "../components/toasts";

export type Recorder = (kind: string, number: number | null, values: Answers, paths: string[]) => Promise<Recorded>;

interface DialogProps {
  forms: Form[];
  /** The entry to change. Without one, the user chooses a kind to add. */
  entry?: Entered;
  record: Recorder;
  onClose: () => void;
}

export function EntryDialog({ forms, entry, record, onClose }: DialogProps): ReactNode {
  const [kind, setKind] = useState(entry?.form);
  const [paths, setPaths] = useState<string[]>([]);
  const form = forms.find(({ id }) => id === kind) ?? forms[0];
  if (!form) return null;
  const takesFiles = ["date", "start", "mw"].every((wanted) => form.questions.some(({ id }) => id === wanted));
  const submit = async (values: Answers): Promise<void> => {
    const { sentence, warnings } = await record(form.id, entry?.number ?? null, values, takesFiles ? paths : []);
    const message = [`Recorded. ${sentence}`, ...warnings.map((warning) => warning.message)].join(" ");
    if (warnings.length > 0) toastProblem({ code: "notice", place: null, message, hint: null });
    else toast(message);
  };
  return (
    <DeskForm
      form={form}
      title={entry ? `${form.name}, number ${entry.number}` : "Record what happened"}
      action={entry ? "Save" : "Record"}
      answers={entry?.answers}
      onSubmit={submit}
      onClose={onClose}
    >
      {!entry && (
        <Labelled label="What">
          <Select value={form.id} options={forms.map(({ id, name }) => [id, name])} onChange={setKind} />
        </Labelled>
      )}
      {takesFiles && (
        <div className="row">
          <button type="button" onClick={() => void chooseFiles("Choose the readings").then(setPaths)}>
            Take readings from files…
          </button>
          <span className="quiet">
            {paths.map(baseName).join(", ") || "A spreadsheet of times, MW and °C, or meter files. Or type them below."}
          </span>
        </div>
      )}
    </DeskForm>
  );
}

interface Props {
  /** What a warning's place calls an entry, as in `event 3`. */
  noun: string;
  entries: Entered[];
  forms: Form[];
  warnings: Diagnostic[];
  none: string;
  /** A further action on one entry. */
  action?: (entry: Entered) => ReactNode;
  record: Recorder;
  remove: (number: number) => Promise<unknown>;
}

/** Numbered events or records, each of which can be changed or removed. */
export function Entries({ noun, entries, forms, warnings, none, action, record, remove }: Props): ReactNode {
  const { dialog, onClose, link } = useDialogs();
  const drop = useCommand((number: number) =>
    remove(number).then(() => toast(`Removed ${noun} ${number}. Undo brings it back.`)),
  );
  const rows = entries.map((entry) => [
    entry.number,
    <div className="stack tight">
      {entry.sentence}
      {warnings
        .filter(({ place }) => place === `${noun} ${entry.number}`)
        .map((warning, index) => (
          <Problem key={index} mild error={{ ...warning, code: "value", place: null }} />
        ))}
    </div>,
    <span className="quiet unbroken">{byWhom(entry.stamp)}</span>,
    <span className="row">
      {action?.(entry)}
      {entry.form &&
        link("Change…", <EntryDialog {...{ forms, entry, record, onClose }} />, `Change ${noun} ${entry.number}`)}
      <button className="link" aria-label={`Remove ${noun} ${entry.number}`} onClick={() => drop(entry.number)}>
        Remove
      </button>
    </span>,
  ]);
  return (
    <div className="scroll">
      <Rows headings={[">No.", "What", "Recorded by", ""]} rows={rows} none={none} />
      {dialog}
    </div>
  );
}
