import { Lock, LockOpen } from "lucide-react";
import { useState, type ReactNode } from "react";

import { FormDialog, ReasonDialog } from "../../components/FormDialog";
import { Empty } from "../../components/parts";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Overview } from "../../desk/types";
import { count } from "../../format";

/** Stands in for anything that would show a price. */
export function Sealed(): ReactNode {
  return (
    <Empty icon={Lock} title="Prices are sealed">
      They open when the technical scores are locked, on the Scores step.
    </Empty>
  );
}

function LockDialog({ isSealed, onClose }: { isSealed: boolean; onClose: () => void }): ReactNode {
  const view = useDesk("moderation", {}).data;
  const wide = view?.lines.filter((line) => line.flagged && !line.consensus).length ?? 0;
  const effect = `No score can then change unless the scores are unlocked with a reason.${isSealed ? " The prices open, and cannot be sealed again." : ""}`;
  return (
    <FormDialog title="Lock the scores" action="Lock" onSubmit={() => call("lock_scores", {})} onClose={onClose}>
      <p>{effect}</p>
      {view?.matters.map(({ sentence }) => (
        <p key={sentence} className="error">
          {sentence}
        </p>
      ))}
      {wide > 0 && (
        <p className="error">There is no consensus for {count(wide, "wide spread")}, so the mean will count.</p>
      )}
    </FormDialog>
  );
}

export function LockButton({ overview }: { overview: Overview }): ReactNode {
  const [asking, setAsking] = useState<"lock" | "unlock">();
  const onClose = (): void => setAsking(undefined);
  const isLocked = overview.scores_locked;
  return (
    <>
      <button onClick={() => setAsking(isLocked ? "unlock" : "lock")}>
        {isLocked ? <LockOpen aria-hidden /> : <Lock aria-hidden />} {isLocked ? "Unlock scores…" : "Lock scores…"}
      </button>
      {asking === "lock" && <LockDialog isSealed={overview.prices_sealed} onClose={onClose} />}
      {asking === "unlock" && (
        <ReasonDialog
          title="Unlock the scores"
          subtitle="The evaluation report will show that this was done, and why."
          action="Unlock"
          onSubmit={(reason) => call("unlock_scores", { reason })}
          onClose={onClose}
        />
      )}
    </>
  );
}
