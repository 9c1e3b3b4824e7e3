import { useState, type ReactNode } from "react";

import { DeskForm } from "../DeskForm";
import { Labelled, Select } from "../../components/inputs";
import { call } from "../../desk/call";
import { chooseFile } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Rulebook } from "../../desk/types";

interface Props {
  /** The round's rulebook. */
  own: Rulebook;
  onEntered: (id: string) => void;
  onClose: () => void;
}

export function NewContract({ own, onEntered, onClose }: Props): ReactNode {
  const builtIn = useDesk("rulebooks", {}).data ?? [];
  const books = [own, ...builtIn.filter(({ id }) => id !== own.id)].filter(({ costing }) => costing !== "stated");
  const [chosen, setChosen] = useState<string>();
  const rulebook = chosen ?? books[0]?.id ?? "";
  const form = useDesk("contract_form", { rulebook }, rulebook !== "").data;
  const fromFile = useCommand(async () => {
    const path = await chooseFile("Choose a contract file");
    if (path) await call("import_contract", { path }).then(onEntered).then(onClose);
  });
  if (!form) return null;
  return (
    <DeskForm
      form={form}
      title="Enter a contract"
      action="Enter"
      onSubmit={(values) => call("enter_contract", { rulebook, values }).then(onEntered)}
      onClose={onClose}
    >
      <div className="row bottom">
        <Labelled wide label="Rulebook">
          <Select value={rulebook} options={books.map(({ id, name }) => [id, name])} onChange={setChosen} />
        </Labelled>
        <button type="button" onClick={() => fromFile()}>
          Read a contract file instead…
        </button>
      </div>
    </DeskForm>
  );
}
