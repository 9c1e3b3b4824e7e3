import { ShieldCheck } from "lucide-react";
import { useState, type ReactNode } from "react";

import { ReasonDialog } from "../../components/FormDialog";
import { Tick } from "../../components/inputs";
import { Empty, Screen, Tabs } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { call } from "../../desk/call";
import { useAction, useDesk } from "../../desk/hooks";
import type { AwardReport, Forcing, Warning } from "../../desk/types";
import { byWhom, count } from "../../format";
import { Firmness } from "./Firmness";
import { Recommendation } from "./Recommendation";

const FREE: Forcing = { include: [], exclude: [] };

function awarded(offers: string[]): string {
  if (offers.length === 0) return "no award";
  return `an award to ${offers.length > 12 ? count(offers.length, "offer") : offers.join(", ")}`;
}

function DecideDialog({ award, onClose }: { award: AwardReport; onClose: () => void }): ReactNode {
  const [isNone, setNone] = useState(false);
  const offers = isNone ? [] : award.selected;
  return (
    <ReasonDialog
      title={`Record ${awarded(offers)}`}
      subtitle="A reason is needed unless this is the recommendation. To award other offers, force them in or out first."
      action="Record"
      onSubmit={(reason) => call("decide", { offers, reason })}
      onClose={onClose}
    >
      <Tick checked={isNone} onChange={setNone}>
        Make no award
      </Tick>
    </ReasonDialog>
  );
}

function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  if (warnings.length === 0) {
    return (
      <Empty icon={ShieldCheck} title="No warnings">
        No identical prices, no shared ABN, address or contact, no single valid bid, no late winner, and the lowest
        price is ranked.
      </Empty>
    );
  }
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="Warnings">
      <p className="quiet">An auditor would ask about these. None of them changes the result.</p>
      {warnings.map(({ sentence }) => (
        <Problem key={sentence} mild error={{ code: "value", place: null, message: sentence, hint: null }} />
      ))}
    </div>
  );
}

export function AwardScreen(): ReactNode {
  const [tab, setTab] = useState<"award" | "firm" | "warnings">("award");
  const [forcing, setForcing] = useState(FREE);
  const [isDeciding, setDeciding] = useState(false);
  const { data: award, error, isFetching } = useDesk("award", { forcing });
  // An impossible choice is refused before it replaces the one on screen.
  const force = useAction((next: Forcing) => call("award", { forcing: next }).then(() => setForcing(next)));
  const actions = (
    <>
      {forcing.include.length + forcing.exclude.length > 0 && (
        <button onClick={() => force.mutate(FREE)}>Back to the recommendation</button>
      )}
      <button className="primary" disabled={!award || isFetching || force.isPending} onClick={() => setDeciding(true)}>
        Record the decision…
      </button>
    </>
  );
  const decision = award?.decision;
  const tabs = [
    ["award", "Recommendation"],
    ["firm", "How firm is it?"],
    ["warnings", `Warnings (${award?.warnings.length ?? 0})`],
  ] as const;
  return (
    <Screen title="Award" actions={actions}>
      <Tabs label="Views" value={tab} tabs={tabs} onChange={setTab} />
      <Problem error={error ?? force.error} />
      {decision && tab === "award" && (
        <Problem
          mild
          error={{
            code: decision.outdated ? "value" : "notice",
            place: "Decided",
            message: `${awarded(decision.offers)} (${byWhom(decision.stamp)}). ${decision.reason}`,
            hint: decision.outdated,
          }}
        />
      )}
      {award && tab === "award" && <Recommendation award={award} forcing={forcing} onForce={force.mutate} />}
      {tab === "firm" && <Firmness />}
      {award && tab === "warnings" && <Warnings warnings={award.warnings} />}
      {award && isDeciding && <DecideDialog award={award} onClose={() => setDeciding(false)} />}
    </Screen>
  );
}
