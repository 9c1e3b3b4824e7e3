import { createContext, useContext, type ReactNode } from "react";

import type { Exact, OfferDetail, Overview, Ranked, Rulebook, Settings, Terms } from "../desk/types";
import type { Draft } from "../screens/round/draft";
import type { RailStep } from "./steps";

export interface View {
  id: string;
  name: string;
  content: ReactNode;
}

export interface RankingFigure {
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
  offerViews: (offer: OfferDetail) => View[];
  rankingFigures: (terms: Terms) => RankingFigure[];
}

export const SectorContext = createContext<Sector | null>(null);

export function useSector(): Sector {
  const sector = useContext(SectorContext);
  if (!sector) throw new Error("The window was started without a pack.");
  return sector;
}
