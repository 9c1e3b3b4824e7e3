import { useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../components/FormDialog";
import { call, diagnosticOf } from "../desk/call";
import { baseName } from "../desk/files";
import { useCommand } from "../desk/hooks";

function Unlock({ path, onClose }: { path: string; onClose: () => void }): ReactNode {
  const [passphrase, setPassphrase] = useState("");
  return (
    <FormDialog
      title={`${baseName(path)} is protected`}
      action="Open"
      onSubmit={() => call("open", { path, passphrase })}
      onClose={onClose}
    >
      <TextField autoFocus type="password" label="Passphrase" value={passphrase} onChange={setPassphrase} />
    </FormDialog>
  );
}

/** Opens a round or a pack. The second value is the dialog that asks for a passphrase, when one is needed. */
export function useOpening(): [(path: string | null | undefined) => void, ReactNode] {
  const [locked, setLocked] = useState<string>();
  const open = useCommand(async (path: string | null | undefined) => {
    if (!path) return;
    await call("open", { path, passphrase: null }).catch((error: unknown) => {
      if (diagnosticOf(error).code !== "passphrase") throw error;
      setLocked(path);
    });
  });
  return [open, locked && <Unlock path={locked} onClose={() => setLocked(undefined)} />];
}
