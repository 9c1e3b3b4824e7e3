import { useState, type ReactNode } from "react";

import { Screen } from "../../components/parts";
import { useNewPassphrase } from "../../components/passphrase";
import { Problem } from "../../components/Problem";
import { call } from "../../desk/call";
import { chooseDestination, chooseFile } from "../../desk/files";
import { useAction, useCommand, useDesk } from "../../desk/hooks";
import type { Rulebook, Settings } from "../../desk/types";
import { useSector } from "../../shell/sector";
import { blankSettings } from "./blank";
import { Part } from "./parts";
import { useHelpTopic } from "../help/topic";
import { RoundForm } from "./RoundForm";

export function NewRound({ onDone }: { onDone: () => void }): ReactNode {
  useHelpTopic("settings.md");
  const sector = useSector();
  const builtIn = useDesk("rulebooks", {}).data ?? [];
  const [own, setOwn] = useState<[string, Rulebook][]>([]);
  const [settings, setSettings] = useState(blankSettings(sector.firstRulebook, sector));
  const secret = useNewPassphrase();
  const trial = useDesk("try_settings", { settings });
  const choices = [...builtIn.map((book): [string, Rulebook] => [book.id, book]), ...own];
  const rulebook = choices.find(([key]) => key === settings.rulebook)?.[1];

  // What was typed about the round and the buyer survives a change of rulebook. The rest belongs to the rulebook.
  const choose = (key: string): void => {
    const { title, reference, closing, start, end, buyer } = settings;
    // A rulebook with no clock of its own starts on the computer's.
    const hasClock = choices.find(([known]) => known === key)?.[1].utc_offset !== null;
    const time_zone = hasClock ? null : Intl.DateTimeFormat().resolvedOptions().timeZone;
    setSettings({ ...blankSettings(key, sector), title, reference, closing, start, end, buyer, time_zone });
  };
  const load = useCommand(async () => {
    const path = await chooseFile("Open a rulebook", "toml");
    if (!path) return;
    setOwn([[path, await call("read_rulebook", { path })]]);
    choose(path);
  });
  const create = useAction(async () => {
    await call("try_settings", { settings });
    const passphrase = secret.read();
    const out = await chooseDestination(`${settings.title}.tender`);
    if (out) await call("create", { path: out.path, settings, passphrase });
    return out !== null;
  });
  const change = (changes: Partial<Settings>): void => {
    setSettings((current) => ({ ...current, ...changes }));
    create.reset();
  };
  const actions = (
    <>
      <button onClick={onDone}>Cancel</button>
      <button
        className="primary"
        disabled={create.isPending}
        onClick={() =>
          void create.mutateAsync().then(
            (isMade) => isMade && onDone(),
            () => undefined,
          )
        }
      >
        Create round…
      </button>
    </>
  );
  return (
    <div className="alone">
      <Screen title="New round" actions={actions} isUnsaved>
        <Problem error={create.error} />
        <div className="scroll form">
          <Part
            title="Rulebook"
            about="The questions, checks and documents for this kind of purchase. The round keeps its own copy."
          >
            <div className="rulebooks" role="radiogroup" aria-label="Rulebook">
              {choices.map(([key, book]) => (
                <label key={key}>
                  <input
                    type="radio"
                    name="rulebook"
                    checked={key === settings.rulebook}
                    onChange={() => choose(key)}
                  />
                  <strong>{key === book.id ? book.name : `${book.name} (your file)`}</strong>
                  <span className="quiet">{book.summary}</span>
                </label>
              ))}
              <button className="flat" onClick={() => load()}>
                Use a rulebook file…
              </button>
            </div>
          </Part>
          {rulebook && <RoundForm draft={{ settings, rulebook, change }} calendar={trial.data?.calendar ?? {}} />}
          <Part title="Passphrase" about="Optional. With one, the round's file is encrypted from the start.">
            {secret.fields}
          </Part>
        </div>
      </Screen>
    </div>
  );
}
