import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { Table } from "../../components/parts";
import { call } from "../../desk/call";
import { useCommand, useDesk } from "../../desk/hooks";
import { count, figure } from "../../format";
import { useInspect } from "../offer/inspect";

const MOST_SHOWN = 200;

/** Says that some values are only proposed, and lets a person go through them. */
export function Waiting(): ReactNode {
  const inspect = useInspect();
  const { waiting = [], withheld = 0 } = useDesk("proposals", {}).data ?? {};
  const [isOpen, setOpen] = useState(false);
  const accept = useCommand(({ offer, key }: { offer: string; key: string }) =>
    call("confirm", { wanted: { offer, field: key, cell: null, file: null }, reason: "" }),
  );
  if (waiting.length + withheld === 0) return null;
  return (
    <div className="row banner warn">
      <span className="grow">
        <strong>{count(waiting.length + withheld, "value")} to confirm.</strong> A value that could not be proved is not
        used until someone confirms it.{withheld > 0 && ` ${figure(withheld, 0)} cannot be shown to you now.`}
      </span>
      {waiting.length > 0 && <button onClick={() => setOpen(true)}>Go through them…</button>}
      {isOpen && waiting.length > 0 && (
        <Dialog size={waiting.length > 6 ? "large" : "medium"} title="Values to confirm" onClose={() => setOpen(false)}>
          <div className="scroll" tabIndex={0} role="region" aria-label="Proposals">
            <Table headings={["Offer", "Proposed", "Why it is in doubt", "Source", ""]}>
              {waiting.slice(0, MOST_SHOWN).map(({ offer, tenderer, key, name, value, source, doubt }) => (
                <tr key={`${offer} ${key}`}>
                  <th scope="row">{`${offer}, ${tenderer}`}</th>
                  <td>{`${name}: ${value}`}</td>
                  <td>{doubt}</td>
                  <td>
                    <button className="link" onClick={() => inspect({ kind: "answer", offer, key })}>
                      {source?.cell ?? "Open"}
                    </button>
                  </td>
                  <td>
                    <button aria-label={`Accept ${name} of ${offer}`} onClick={() => accept({ offer, key })}>
                      Accept
                    </button>
                  </td>
                </tr>
              ))}
            </Table>
            {waiting.length > MOST_SHOWN && <p className="quiet">And {figure(waiting.length - MOST_SHOWN, 0)} more.</p>}
          </div>
        </Dialog>
      )}
    </div>
  );
}
