import { type ReactNode, useState } from "react";

import { FormDialog } from "../../components/FormDialog";
import { Labelled } from "../../components/inputs";
import { baseName, chooseFile } from "../../desk/files";
import type { List } from "../../desk/types";

interface Props {
  title: string;
  headings: string;
  onSubmit: (list: List) => Promise<unknown>;
  onClose: () => void;
}

/** Takes cells copied from Excel, or a whole file. */
export function ListDialog({ title, headings, onSubmit, onClose }: Props): ReactNode {
  const [pasted, setPasted] = useState("");
  const [file, setFile] = useState<string | null>(null);
  return (
    <FormDialog
      title={title}
      subtitle={`Include the headings: ${headings}. This replaces what is there.`}
      action="Use these"
      onSubmit={() => onSubmit(file ? { file } : { pasted })}
      onClose={onClose}
    >
      <Labelled label="Cells copied from Excel" wide>
        <textarea
          rows={10}
          disabled={file !== null}
          value={pasted}
          onChange={(event) => setPasted(event.target.value)}
        />
      </Labelled>
      <div className="row">
        <button type="button" onClick={() => void chooseFile(title).then(setFile)}>
          Choose a file instead…
        </button>
        {file && baseName(file)}
      </div>
    </FormDialog>
  );
}
