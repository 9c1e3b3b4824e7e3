import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { FormDialog, TextField } from "../../components/FormDialog";
import { Tick } from "../../components/inputs";
import { call } from "../../desk/call";
import { baseName, chooseRound } from "../../desk/files";
import { useDesk } from "../../desk/hooks";
import type { Method } from "../../desk/types";
import { useState } from "react";
import { blankSettings } from "./blank";
import { type Draft, statesPrices } from "./draft";
import { Part } from "./parts";
import { useSector } from "../../shell/sector";

function Borrow({ draft, path, onClose }: { draft: Draft; path: string; onClose: () => void }): ReactNode {
  const sector = useSector();
  const [{ method, shortlist }, setWanted] = useState({ method: true, shortlist: false });
  const [secret, setSecret] = useState("");
  const borrow = async (): Promise<void> => {
    const from = { path, passphrase: secret || null };
    const { weights, criteria, price } = blankSettings(draft.settings.rulebook, sector);
    const settings = { ...draft.settings, weights, criteria, price };
    const lent = method ? await call("borrow_method", { ...from, settings }) : {};
    draft.change(shortlist ? { ...lent, invited: await call("borrow_shortlist", from) } : lent);
  };
  return (
    <FormDialog title={`Start from ${baseName(path)}`} action="Start from it" onSubmit={borrow} onClose={onClose}>
      <Tick checked={method} onChange={(on) => setWanted({ method: on, shortlist })}>
        Take its method
      </Tick>
      <Tick checked={shortlist} onChange={(on) => setWanted({ method, shortlist: on })}>
        Invite only its shortlist
      </Tick>
      <TextField type="password" label="Its passphrase, if it has one" value={secret} onChange={setSecret} />
    </FormDialog>
  );
}

export function StartingPoint(draft: Draft): ReactNode {
  const { settings, rulebook, change } = draft;
  const { dialog, open, onClose } = useDialogs();
  const methods = useDesk("starting_methods", {}, statesPrices(rulebook)).data ?? [];
  const start = (method: Method): void => {
    const own = settings.fields.filter((field) => method.fields.every(({ id }) => id !== field.id));
    change({ ...method, fields: [...own, ...method.fields] });
  };
  return (
    <Part title="Method" about="Start from one of these, then change whatever you need to below.">
      <div className="row wraps">
        {statesPrices(rulebook) &&
          methods.map(({ id, name, summary, method }) => (
            <button key={id} title={summary} onClick={() => start(method)}>
              {name}
            </button>
          ))}
        <button
          onClick={() => void chooseRound().then((path) => path && open(<Borrow {...{ draft, path, onClose }} />))}
        >
          An earlier round…
        </button>
      </div>
      {settings.invited?.length ? (
        <p>
          Only these are invited: {settings.invited.join("; ")}.{" "}
          <button className="link" onClick={() => change({ invited: [] })}>
            Invite anyone
          </button>
        </p>
      ) : null}
      {dialog}
    </Part>
  );
}
