import {
  Factory,
  FileText,
  Gavel,
  Handshake,
  History,
  Inbox,
  ListChecks,
  MessagesSquare,
  Receipt,
  Settings2,
  Trophy,
  type LucideIcon,
} from "lucide-react";
import { createContext, useContext } from "react";

import type { Overview } from "../desk/types";
import { count, figure } from "../format";

export type StepId =
  | "round"
  | "responses"
  | "checks"
  | "registers"
  | "scores"
  | "award"
  | "documents"
  | "contracts"
  | "payments"
  | "capacity"
  | "history";

export interface RailStep {
  id: StepId;
  name: string;
  icon: LucideIcon;
  /** How far this step has come. */
  state: string;
  isDone: boolean;
}

/** The steps that this round uses, in the order of the work. */
export function stepsOf(round: Overview): RailStep[] {
  const { offers, conforming, unresolved, scored, documents, awarded, open_questions: questions } = round;
  const checked = unresolved > 0 ? `${figure(unresolved, 0)} to resolve` : `${figure(conforming, 0)} conforming`;
  const steps: RailStep[] = [
    { id: "round", name: "Round", icon: Settings2, state: round.rulebook, isDone: true },
    {
      id: "responses",
      name: "Responses",
      icon: Inbox,
      state: offers ? count(offers, "offer") : "None yet",
      isDone: offers > 0,
    },
    {
      id: "checks",
      name: "Checks",
      icon: ListChecks,
      state: offers ? checked : "Needs responses",
      isDone: offers > 0 && unresolved === 0,
    },
    {
      id: "registers",
      name: "Registers",
      icon: MessagesSquare,
      state: questions ? count(questions, "open question") : "Nothing waiting",
      isDone: questions === 0,
    },
    {
      id: "scores",
      name: "Scores",
      icon: Trophy,
      state: conforming ? `${figure(scored, 0)} of ${figure(conforming, 0)} scored` : "Needs offers",
      isDone: conforming > 0 && scored === conforming && !round.prices_sealed,
    },
    {
      id: "award",
      name: "Award",
      icon: Gavel,
      state: round.prices_sealed
        ? "Prices sealed"
        : awarded === null
          ? "Not decided"
          : `${count(awarded, "offer")} awarded`,
      isDone: awarded !== null,
    },
    {
      id: "documents",
      name: "Documents",
      icon: FileText,
      state: round.issued ? `${round.issued} issued` : "None issued",
      isDone: documents > 0,
    },
    {
      id: "contracts",
      name: "Contracts",
      icon: Handshake,
      state: round.contracts ? count(round.contracts, "contract") : "None yet",
      isDone: round.contracts > 0,
    },
    {
      id: "payments",
      name: "Payments",
      icon: Receipt,
      state: round.deliveries ? count(round.statements, "statement") : "Needs a contract",
      isDone: round.deliveries === 0 || round.statements > 0,
    },
    {
      id: "capacity",
      name: "Capacity tests",
      icon: Factory,
      state: round.facilities
        ? `${round.facilities} ${round.facilities === 1 ? "facility" : "facilities"}`
        : "No facilities",
      isDone: true,
    },
    { id: "history", name: "History", icon: History, state: count(round.entries, "change"), isDone: true },
  ];
  const isUsed: Partial<Record<StepId, boolean>> = {
    payments: round.is_measured || round.deliveries > 0,
    capacity: round.is_measured || round.facilities > 0,
  };
  return steps.filter(({ id }) => isUsed[id] ?? true);
}

export const GoTo = createContext<(step: StepId) => void>(() => undefined);

export function useGoTo(): (step: StepId) => void {
  return useContext(GoTo);
}
