import type { ReactNode } from "react";

import { FormDialog } from "../../components/FormDialog";
import { CommitInput, Labelled, Tick } from "../../components/inputs";
import { useNewPassphrase } from "../../components/passphrase";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import type { Probity } from "../../desk/types";
import type { Draft } from "./draft";
import { CountInput, Part } from "./parts";

const SAFEGUARDS: [keyof Probity, string][] = [
  ["declarations", "Each evaluator declares conflicts of interest before scoring"],
  ["sealed_prices", "Prices are sealed until the technical scores are locked"],
  ["lock_criteria", "Criteria and weights are locked when scoring starts"],
];

export function Safeguards({ settings: { probity }, change }: Draft): ReactNode {
  return (
    <Part title="Probity" about="Choose these before the responses are opened. The evaluation report states them.">
      {SAFEGUARDS.map(([key, text]) => (
        <Tick key={key} checked={probity[key]} onChange={(on) => change({ probity: { ...probity, [key]: on } })}>
          {text}
        </Tick>
      ))}
    </Part>
  );
}

export function Need({ settings, rulebook, change }: Draft): ReactNode {
  const regions = settings.regions.length > 0 ? settings.regions : rulebook.regions;
  return (
    <Part
      title="Need"
      about="The award is the cheapest set of offers that covers it. With no need, it is the first-ranked offer."
    >
      <div className="fields">
        {regions.map((region) => (
          <Labelled key={region} label={`Need in ${region} (effective MW)`}>
            <CommitInput
              className="figure"
              value={settings.need_mw[region] ?? ""}
              onCommit={(text) => change({ need_mw: { ...settings.need_mw, [region]: text || undefined } })}
            />
          </Labelled>
        ))}
        <Labelled label="Most from one tenderer (MW)">
          <CommitInput
            className="figure"
            placeholder="No limit"
            value={settings.award.max_tenderer_mw ?? ""}
            onCommit={(text) => change({ award: { ...settings.award, max_tenderer_mw: text || null } })}
          />
        </Labelled>
        <Labelled label="Longest search (seconds)">
          <CountInput
            value={settings.award.time_limit_seconds ?? 10}
            onCommit={(seconds) => change({ award: { ...settings.award, time_limit_seconds: seconds } })}
          />
        </Labelled>
      </div>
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
