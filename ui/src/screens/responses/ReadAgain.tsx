import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { Labelled } from "../../components/inputs";
import { Badge, StatusBadge, Table } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { useAction, useDesk } from "../../desk/hooks";
import type { Found, OfferOutcome } from "../../desk/types";
import { count, figure } from "../../format";
import { Differences } from "../offer/FilesTab";

const MOST_SHOWN = 200;
const FOUND: Record<Found, ReactNode> = {
  added: <Badge tone="info">Missed before</Badge>,
  changed: null,
  dropped: <Badge tone="warn">Not an offer</Badge>,
};

function Standing({ outcome }: { outcome: OfferOutcome | null }): ReactNode {
  return outcome ? (
    <>
      {outcome.price ?? "No price"} <StatusBadge status={outcome.status} />
    </>
  ) : (
    <span className="quiet">None</span>
  );
}

/** Reads the round's original files again, shows what would differ, and records which reading a person chose. */
export function ReadAgain({ onClose }: { onClose: () => void }): ReactNode {
  const { data: second, error } = useDesk("read_again", {});
  const [reason, setReason] = useState("");
  const choose = useAction(async (adopt: boolean) => {
    const differing = await call("choose_reading", { adopt, reason });
    toast(adopt ? `The new reading is in force for ${count(differing, "offer")}.` : "The stored values stand.");
    onClose();
  });
  const offers = second?.offers ?? [];
  return (
    <Dialog
      size={offers.length > 0 ? "large" : "medium"}
      title="Read the original files again"
      subtitle={
        second
          ? `${count(second.files, "file")} read again. ${count(offers.length, "offer")} would differ. Corrections stay in force.`
          : "Reading…"
      }
      onClose={onClose}
    >
      <Problem error={error ?? choose.error} />
      {second?.problems.map((problem, index) => (
        <Problem key={index} mild error={problem} />
      ))}
      {offers.length > 0 && (
        <div className="scroll grow" tabIndex={0} role="region" aria-label="What would differ">
          <Table headings={["Offer", "As stored", "As read now", "What differs"]}>
            {offers.slice(0, MOST_SHOWN).map(({ id, tenderer, found, changes, before, after }) => (
              <tr key={id}>
                <th scope="row">
                  {`${id}, ${tenderer}`} {FOUND[found]}
                </th>
                <td>
                  <Standing outcome={before} />
                </td>
                <td>
                  <Standing outcome={after} />
                </td>
                <td>
                  <Differences changes={changes} />
                  <p className="quiet">{after?.proposals[0]?.doubt ?? after?.proof}</p>
                </td>
              </tr>
            ))}
          </Table>
          {offers.length > MOST_SHOWN && <p className="quiet">And {figure(offers.length - MOST_SHOWN, 0)} more.</p>}
        </div>
      )}
      {second && second.files > 0 && (
        <div className="row bottom">
          <Labelled label="Reason" wide>
            <input value={reason} onChange={(event) => setReason(event.target.value)} />
          </Labelled>
          <button disabled={choose.isPending} onClick={() => choose.mutate(false)}>
            {offers.length > 0 ? "Keep the stored values" : "Record that nothing differs"}
          </button>
          {offers.length > 0 && (
            <button className="primary" disabled={choose.isPending} onClick={() => choose.mutate(true)}>
              Use the new reading
            </button>
          )}
        </div>
      )}
    </Dialog>
  );
}
