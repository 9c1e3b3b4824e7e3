import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { FormDialog, TextField } from "../../components/FormDialog";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { baseName, chooseFile, saveAs } from "../../desk/files";
import { useCommand } from "../../desk/hooks";

function Restore({ backup, onClose }: { backup: string; onClose: () => void }): ReactNode {
  const [passphrase, setPassphrase] = useState("");
  const restore = async (): Promise<void> => {
    const { kept, warnings } = await call("restore", { backup, passphrase: passphrase || null });
    const said = warnings.map(({ message }) => message).join(" ");
    toast(`${said}${kept ? ` The round as it was is kept as ${baseName(kept)}.` : ""}`);
  };
  return (
    <FormDialog title={`Go back to ${baseName(backup)}`} action="Restore" onSubmit={restore} onClose={onClose}>
      <p>
        The round becomes what it was when this backup was saved. The round as it is now is kept in a file beside it.
      </p>
      <TextField
        type="password"
        label="Passphrase"
        hint="Needed only if the backup's differs from the round's."
        value={passphrase}
        onChange={setPassphrase}
      />
    </FormDialog>
  );
}

export function useBackup(path: string): () => void {
  const name = baseName(path).replace(/\.tender$/i, "");
  return useCommand(() =>
    saveAs(`${name} backup ${new Date().toLocaleDateString("en-CA")}.tender`, (out) => call("backup", { out })),
  );
}

export function Backups({ path }: { path: string }): ReactNode {
  const { dialog, open, onClose } = useDialogs();
  const save = useBackup(path);
  const choose = useCommand(async () => {
    const backup = await chooseFile("Choose a backup", "tender");
    if (backup) open(<Restore backup={backup} onClose={onClose} />);
  });
  return (
    <>
      <button onClick={() => save()}>Save a backup…</button>
      <button onClick={() => choose()}>Restore…</button>
      {dialog}
    </>
  );
}
