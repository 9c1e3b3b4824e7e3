import { Gavel, ShieldCheck } from "lucide-react";
import { useState, type ReactNode } from "react";

import { ReasonDialog } from "../../components/FormDialog";
import { Labelled, Select, Tick } from "../../components/inputs";
import { Empty, Screen, Tabs } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { call, refusal } from "../../desk/call";
import { useAction, useCommand, useDesk } from "../../desk/hooks";
import type { AwardReport, Forcing, Matter, Overview, Warning } from "../../desk/types";
import { byWhom, count } from "../../format";
import { useGoTo } from "../../shell/steps";
import { Firmness } from "./Firmness";
import { Recommendation } from "./Recommendation";
import { Options } from "./Options";
import { useLot } from "../../components/useLot";
import { chooseFiles } from "../../desk/files";

const FREE: Forcing = { include: [], exclude: [] };

function awarded(offers: string[]): string {
  if (offers.length === 0) return "no award";
  return `an award to ${offers.length > 12 ? count(offers.length, "offer") : offers.join(", ")}`;
}

function Matters({ matters }: { matters: Matter[] }): ReactNode {
  if (matters.length === 0) return null;
  const message = matters.map(({ sentence }) => sentence).join(" ");
  return <Problem mild error={{ code: "value", place: "For the chair", message, hint: null }} />;
}

function DecideDialog({ award, onClose }: { award: AwardReport; onClose: () => void }): ReactNode {
  const [isNone, setNone] = useState(false);
  const [chosen, setChosen] = useState("");
  // Nothing is chosen for the user between offers that are level in first place.
  const isOpen = award.regions.length + award.lots.length === 0 && award.extra_cost === null && !isNone;
  const level = isOpen ? award.matters.find(({ kind }) => kind === "tie")?.offers : undefined;
  const offers = level ? [chosen] : isNone ? [] : award.selected;
  const options = award.offers
    .filter(({ id }) => level?.includes(id))
    .map(({ id, tenderer }) => [id, `${id}, ${tenderer}`] as const);
  const decide = (reason: string): Promise<unknown> => {
    if (level && !chosen) throw refusal("No offer is chosen.", "Choose one of those that are level.");
    return call("decide", { offers, reason });
  };
  return (
    <ReasonDialog
      title={level ? "Choose between level offers" : `Record ${awarded(offers)}`}
      subtitle="A reason is needed unless this is the clear recommendation. To award other offers, force them in or out first."
      action="Record"
      onSubmit={decide}
      onClose={onClose}
    >
      <Matters matters={award.matters} />
      {level && (
        <Labelled label="Offer">
          <Select value={chosen} options={[["", ""], ...options]} onChange={setChosen} />
        </Labelled>
      )}
      <Tick checked={isNone} onChange={setNone}>
        Make no award
      </Tick>
    </ReasonDialog>
  );
}

function Warnings({ warnings }: { warnings: Warning[] }): ReactNode {
  const keep = useCommand(async () => call("keep_papers", { paths: await chooseFiles("Your own papers") }));
  if (warnings.length === 0) {
    return (
      <Empty icon={ShieldCheck} title="No warnings">
        No identical prices, no shared ABN, address or contact, no single valid bid, no winner recorded as late, and no
        excluded offer with the lowest price.
      </Empty>
    );
  }
  return (
    <div className="scroll stack" tabIndex={0} role="region" aria-label="Warnings">
      <p className="quiet">An auditor would ask about these. None of them changes the result.</p>
      {warnings.some(({ kind }) => kind === "shared-text") && (
        <p className="quiet">
          Tenderers may be repeating your words.{" "}
          <button className="link" onClick={() => keep()}>
            Add your own papers…
          </button>
        </p>
      )}
      {warnings.map(({ sentence }) => (
        <Problem key={sentence} mild error={{ code: "value", place: null, message: sentence, hint: null }} />
      ))}
    </div>
  );
}

export function AwardScreen({ overview }: { overview: Overview }): ReactNode {
  const goTo = useGoTo();
  if (overview.offers > 0 || overview.awarded !== null) return <Awarding />;
  return (
    <Screen title="Award">
      <Empty
        icon={Gavel}
        title="Nothing to award yet"
        actions={<button onClick={() => goTo("responses")}>Go to Responses</button>}
      >
        Once the responses are imported and scored, this step recommends an award, shows how firm it is, and records
        your decision.
      </Empty>
    </Screen>
  );
}

function Awarding(): ReactNode {
  const [tab, setTab] = useState<"award" | "options" | "firm" | "warnings">("award");
  const [lot, chooser] = useLot();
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
  const settings = useDesk("terms", {}).data?.settings;
  const hasOptions = Boolean(settings?.lots?.length ?? settings?.award.point_value);
  const decision = award?.decision;
  const tabs = [
    ["award", "Recommendation"],
    ...(hasOptions ? [["options", "Ways to award"] as const] : []),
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
      {award && tab === "award" && <Matters matters={award.matters} />}
      {award && tab === "award" && <Recommendation award={award} forcing={forcing} onForce={force.mutate} />}
      {award && tab === "options" && <Options award={award} onForce={force.mutate} />}
      {tab === "firm" && chooser}
      {tab === "firm" && <Firmness lot={lot} />}
      {award && tab === "warnings" && <Warnings warnings={award.warnings} />}
      {award && isDeciding && <DecideDialog award={award} onClose={() => setDeciding(false)} />}
    </Screen>
  );
}
