import type { ReactNode } from "react";

import { FormDialog } from "../../components/FormDialog";
import { Tick } from "../../components/inputs";
import { useNewPassphrase } from "../../components/passphrase";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import type { Probity } from "../../desk/types";
import type { Draft } from "./draft";
import { Part } from "./parts";

const SAFEGUARDS: [keyof Probity, string][] = [
  ["declarations", "Each evaluator declares conflicts of interest before scoring"],
  ["sealed_prices", "Prices are sealed until the technical scores are locked"],
  ["lock_criteria", "Criteria and weights are locked when scoring starts"],
  ["reasons", "Every score needs a reason"],
];

export function Safeguards({ settings: { probity }, change }: Draft): ReactNode {
  return (
    <Part title="Probity" about="Choose these before the responses are opened. The evaluation report states them.">
      {SAFEGUARDS.map(([key, text]) => (
        <Tick
          key={key}
          checked={probity[key] ?? false}
          onChange={(on) => change({ probity: { ...probity, [key]: on } })}
        >
          {text}
        </Tick>
      ))}
    </Part>
  );
}

export function PassphraseDialog({ isProtected, onClose }: { isProtected: boolean; onClose: () => void }): ReactNode {
  const { fields, read } = useNewPassphrase();
  const save = async (): Promise<void> => {
    const passphrase = read();
    await call("protect", { passphrase });
    toast(passphrase ? "It is protected." : "The passphrase is removed.");
  };
  const about = isProtected
    ? "Type a new one, or leave both boxes empty to remove it."
    : "The whole file is encrypted. Copies made earlier stay as they are.";
  return (
    <FormDialog title="Passphrase" subtitle={about} action="Save" onSubmit={save} onClose={onClose}>
      {fields}
    </FormDialog>
  );
}
