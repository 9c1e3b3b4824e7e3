import { listen } from "@tauri-apps/api/event";
import { createContext, useContext, useEffect, useEffectEvent, useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../components/FormDialog";
import { call, diagnosticOf } from "../desk/call";
import { baseName, chooseDestination } from "../desk/files";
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

function SaveFirst({ path, onSaved, onClose }: { path: string; onSaved: Open; onClose: () => void }): ReactNode {
  const save = async (): Promise<boolean> => {
    const out = await chooseDestination(baseName(path));
    if (!out) return false;
    await call("save_lasting_copy", { from: path, to: out.path });
    onSaved(out.path);
    return true;
  };
  return (
    <FormDialog title={`Save ${baseName(path)} first`} action="Save and open…" onSubmit={save} onClose={onClose}>
      <p>
        This file was opened from an email, a download or a zip, so it is in a temporary folder and your work on it
        would be lost. Save it to a folder of your own, and open it from there from now on.
      </p>
    </FormDialog>
  );
}

type Open = (path: string | null | undefined) => void;

const OpenContext = createContext<Open>(() => undefined);

/** Opens a round or a pack, asking first for whatever that needs. */
export function useOpen(): Open {
  return useContext(OpenContext);
}

/** Whether the screen holds something typed or chosen that is not yet recorded. */
export function hasUnsavedWork(): boolean {
  return document.querySelector("dialog form, [data-unsaved]") !== null;
}

/** Opens what the menus and screens ask for, and what the system hands over when a file is double-clicked. */
export function Opening({ children }: { children: ReactNode }): ReactNode {
  const [waiting, setWaiting] = useState<{ path: string; on: string }>();
  const onClose = (): void => setWaiting((now) => (now === waiting ? undefined : now));
  const openNow = useCommand(async (path: string | null | undefined) => {
    if (!path) return;
    await call("open", { path, passphrase: null }).catch((error: unknown) => {
      const { code } = diagnosticOf(error);
      if (code !== "passphrase" && code !== "fleeting") throw error;
      setWaiting({ path, on: code });
    });
  });
  const open: Open = (path) => (path && hasUnsavedWork() ? setWaiting({ path, on: "consent" }) : openNow(path));
  const takeHandedOver = useEffectEvent(() => void call("handed_over", {}).then(open));
  useEffect(() => {
    const listening = listen("opening", () => takeHandedOver());
    void listening.then(() => takeHandedOver());
    return () => void listening.then((stop) => stop());
  }, []);
  return (
    <OpenContext value={open}>
      {children}
      {waiting?.on === "passphrase" && <Unlock path={waiting.path} onClose={onClose} />}
      {waiting?.on === "fleeting" && <SaveFirst path={waiting.path} onSaved={openNow} onClose={onClose} />}
      {waiting?.on === "consent" && (
        <FormDialog
          title={`Open ${baseName(waiting.path)}?`}
          action="Open"
          onSubmit={() => Promise.resolve(openNow(waiting.path))}
          onClose={onClose}
        >
          <p>What you have not yet recorded on this screen will be lost.</p>
        </FormDialog>
      )}
    </OpenContext>
  );
}
