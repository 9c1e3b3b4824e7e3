import type { LucideIcon } from "lucide-react";
import { createContext, useContext, type ReactNode } from "react";

import type { Exact, OfferDetail, Overview, Ranked, Rulebook, Settings, Terms } from "../desk/types";
import type { Draft } from "../screens/round/draft";

export interface RailStep {
  id: string;
  name: string;
  icon: LucideIcon;
  /** Its shortcut, if that is not its place in the rail. */
  key?: string;
  /** Its page of the manual. */
  help: string;
  /** How far this step has come. */
  state: string;
  isDone: boolean;
}

export interface View {
  id: string;
  name: string;
  content: ReactNode;
}

interface RankingFigure {
  heading: string;
  width: number;
  value: (row: Ranked) => Exact | null;
  show?: (value: Exact | null) => string;
}

/** What a pack adds to the window. */
export interface Sector {
  /** A new round starts with this rulebook, and with these values for the pack's settings. */
  firstRulebook: string;
  blank: (core: Partial<Settings>) => Settings;
  /** Its steps of the rail, which follow Contracts. */
  steps: (round: Overview) => RailStep[];
  screen: (step: string, terms: Terms) => ReactNode;
  /** Its parts of the Round form, and what that says of the round's clock. */
  settings: (draft: Draft) => ReactNode;
  clockNote: (rulebook: Rulebook) => string;
  contractViews: (terms: Terms, round: Overview) => View[];
  /** Each is a tab of an offer. Beside its answers, `action` is the link that opens it. */
  offerViews: (offer: OfferDetail) => (View & { action: string })[];
  rankingFigures: (terms: Terms) => RankingFigure[];
}

export const SectorContext = createContext<Sector | null>(null);

export function useSector(): Sector {
  const sector = useContext(SectorContext);
  if (!sector) throw new Error("The window was started without a pack.");
  return sector;
}
