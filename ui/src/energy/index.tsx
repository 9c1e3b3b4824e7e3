import "./energy.css";

import { Factory, Receipt } from "lucide-react";

import type { Exact, Overview, Ranked, Settings } from "../desk/types";
import { count, percent } from "../format";
import type { RailStep, Sector } from "../shell/sector";
import { CapacityScreen } from "./capacity/CapacityScreen";
import { LoadTab, offersLoad } from "./LoadTab";
import { Need, Reliability } from "./Need";
import { Members } from "./panel/Members";
import { Shortfalls } from "./panel/Shortfalls";
import { PaymentsScreen } from "./payments/PaymentsScreen";
import { Scenarios } from "./Scenarios";

type Costed = Ranked & Record<"effective_mw" | "availability_share", Exact | null>;

function steps({ counts: { measured = 0, deliveries = 0, statements = 0, facilities = 0 } }: Overview): RailStep[] {
  const payments: RailStep = {
    id: "payments",
    help: "settlement.md",
    name: "Payments",
    icon: Receipt,
    key: "m",
    state: deliveries ? count(statements, "statement") : "None to pay yet",
    isDone: deliveries === 0 || statements > 0,
  };
  const capacity: RailStep = {
    id: "capacity",
    help: "capacity.md",
    name: "Capacity tests",
    icon: Factory,
    key: "t",
    state: facilities ? `${facilities} ${facilities === 1 ? "facility" : "facilities"}` : "No facilities",
    isDone: true,
  };
  return [...(measured || deliveries ? [payments] : []), ...(measured || facilities ? [capacity] : [])];
}

export const ENERGY: Sector = {
  firstRulebook: "rert-long-notice",
  blank: (core) =>
    ({
      ...core,
      vcr: {},
      scenarios: [],
      need_mw: {},
      award: { max_tenderer_mw: null, time_limit_seconds: null },
    }) as Settings,
  steps,
  screen: (step, terms) => (step === "payments" ? <PaymentsScreen terms={terms} /> : <CapacityScreen />),
  settings: (draft) =>
    draft.rulebook.costing !== "stated" && (
      <>
        <Reliability {...draft} />
        <Scenarios {...draft} />
        <Need {...draft} />
      </>
    ),
  clockNote: (rulebook) => `Times are market time, UTC+${rulebook.utc_offset} all year.`,
  contractViews: (terms, round) =>
    round.counts.panels
      ? [
          { id: "members", name: "Panel members", content: <Members /> },
          { id: "shortfalls", name: "Shortfalls", content: <Shortfalls terms={terms} /> },
        ]
      : [],
  offerViews: (offer) =>
    offersLoad(offer)
      ? [{ id: "load", name: "Meter history", action: "Check the load…", content: <LoadTab offer={offer.id} /> }]
      : [],
  rankingFigures: (terms) =>
    terms.rulebook.costing === "stated"
      ? []
      : [
          { heading: "Expected cost ($)", width: 130, value: (row) => row.expected_cost },
          { heading: "Effective (MW)", width: 90, value: (row) => (row as Costed).effective_mw },
          {
            heading: "Availability's share",
            width: 104,
            value: (row) => (row as Costed).availability_share,
            show: percent,
          },
        ],
};
