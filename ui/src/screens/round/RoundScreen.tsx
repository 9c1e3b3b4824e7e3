import { Download, KeyRound } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Screen } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { ReasonForm } from "../../components/ReasonForm";
import { call, diagnosticOf, send } from "../../desk/call";
import { saveAs } from "../../desk/files";
import { useAction, useCommand, useDesk } from "../../desk/hooks";
import type { Settings, Terms } from "../../desk/types";
import { RoundForm } from "./RoundForm";
import { PassphraseDialog } from "./Safeguards";

/** Each edit is saved at once. One that is refused stays on screen, unsaved, until the settings make sense again. */
export function RoundScreen({ terms, isProtected }: { terms: Terms; isProtected: boolean }): ReactNode {
  const [unsaved, setUnsaved] = useState<Settings | null>(null);
  // The reason is asked for on the screen itself, so that several edits can share one.
  const save = useAction((settings: Settings) => send("change_settings", { settings, reopen: null }));
  const [isProtecting, setProtecting] = useState(false);
  const exportRulebook = useCommand(() =>
    saveAs(`${terms.rulebook.id}.toml`, (out) => call("export_rulebook", { out })),
  );
  const unannounced = useDesk("addendum_needed", {}).data;
  const settings = unsaved ?? terms.settings;
  const change = (changes: Partial<Settings>): void => {
    const next = { ...settings, ...changes };
    setUnsaved(next);
    save.mutate(next, { onSuccess: () => setUnsaved((current) => (current === next ? null : current)) });
  };
  const discard = (): void => {
    setUnsaved(null);
    save.reset();
  };
  const refusal = save.error && diagnosticOf(save.error).code;
  const actions = (
    <>
      <span className="quiet" role="status">
        {save.error ? "Not saved" : "Changes are saved as you make them"}
      </span>
      {save.error && <button onClick={discard}>Discard unsaved changes</button>}
      <button onClick={() => setProtecting(true)}>
        <KeyRound aria-hidden /> Passphrase…
      </button>
      <button onClick={() => exportRulebook()}>
        <Download aria-hidden /> Export rulebook
      </button>
    </>
  );
  return (
    <Screen title="Round" actions={actions} isUnsaved={unsaved !== null}>
      <Problem error={save.error} mild={refusal === "reason"} />
      <Problem mild error={unannounced} />
      {(refusal === "locked" || refusal === "reason") && (
        <ReasonForm
          action={refusal === "locked" ? "Reopen and save" : "Save"}
          onSubmit={(reopen) => call("change_settings", { settings, reopen }).then(discard)}
        />
      )}
      {isProtecting && <PassphraseDialog isProtected={isProtected} onClose={() => setProtecting(false)} />}
      <div className="scroll form">
        <RoundForm draft={{ settings, rulebook: terms.rulebook, change }} calendar={terms.calendar} />
      </div>
    </Screen>
  );
}
