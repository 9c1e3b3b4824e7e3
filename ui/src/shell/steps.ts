import {
  FileText,
  Gavel,
  Handshake,
  History,
  Inbox,
  ListChecks,
  MessagesSquare,
  Settings2,
  Trophy,
} from "lucide-react";
import { createContext, useContext } from "react";

import type { Overview } from "../desk/types";
import { count, figure } from "../format";
import type { RailStep, Sector } from "./sector";

/** The steps that this round uses, in the order of the work. */
export function stepsOf(round: Overview, sector: Sector): RailStep[] {
  const { offers, conforming, unresolved, scored, documents, awarded, open_questions: questions } = round;
  const checked = unresolved > 0 ? `${figure(unresolved, 0)} to resolve` : `${figure(conforming, 0)} conforming`;
  return [
    { id: "round", help: "settings.md", name: "Round", icon: Settings2, state: round.rulebook, isDone: true },
    {
      id: "responses",
      help: "responses.md",
      name: "Responses",
      icon: Inbox,
      state: offers ? count(offers, "offer") : "None yet",
      isDone: offers > 0,
    },
    {
      id: "checks",
      help: "evaluation.md",
      name: "Checks",
      icon: ListChecks,
      state: offers ? checked : "None to check yet",
      isDone: offers > 0 && unresolved === 0,
    },
    {
      id: "registers",
      help: "questions.md",
      name: "Questions",
      icon: MessagesSquare,
      state: questions ? count(questions, "open question") : "Addenda, departures",
      isDone: questions === 0,
    },
    {
      id: "scores",
      help: "panel.md",
      name: "Scores",
      icon: Trophy,
      state: conforming ? `${figure(scored, 0)} of ${figure(conforming, 0)} scored` : "None to score yet",
      isDone: conforming > 0 && scored === conforming && !round.prices_sealed,
    },
    {
      id: "award",
      help: "award.md",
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
      help: "documents.md",
      name: "Documents",
      icon: FileText,
      state: round.issued ? `${round.issued} issued` : "None issued",
      isDone: documents > 0,
    },
    {
      id: "contracts",
      help: "contracts.md",
      name: "Contracts",
      icon: Handshake,
      state: round.contracts ? count(round.contracts, "contract") : "None yet",
      isDone: round.contracts > 0,
    },
    ...sector.steps(round),
    {
      id: "history",
      help: "security.md",
      name: "History",
      icon: History,
      key: "9",
      state: count(round.entries, "change"),
      isDone: true,
    },
  ];
}

export const GoTo = createContext<(step: string) => void>(() => undefined);

export function useGoTo(): (step: string) => void {
  return useContext(GoTo);
}
