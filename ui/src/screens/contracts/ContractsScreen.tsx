import { useState, type ReactNode } from "react";

import { Screen, Tabs } from "../../components/parts";
import type { Overview, Terms } from "../../desk/types";
import { Conditions } from "./Conditions";
import { Deadlines } from "./Deadlines";
import { Guarantees } from "./Guarantees";
import { Members } from "./Members";
import { Shortfalls } from "./Shortfalls";

const TABS = [
  ["members", "Panel members"],
  ["shortfalls", "Shortfalls"],
  ["contracts", "Contracts and guarantees"],
  ["conditions", "Conditions"],
  ["deadlines", "Deadlines"],
] as const;

export function ContractsScreen({ terms, overview }: { terms: Terms; overview: Overview }): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number][0]>(overview.has_panel ? "members" : "contracts");
  return (
    <Screen title="Contracts">
      <Tabs label="Views" value={tab} tabs={TABS.slice(overview.has_panel ? 0 : 2)} onChange={setTab} />
      {tab === "members" && <Members />}
      {tab === "shortfalls" && <Shortfalls terms={terms} />}
      {tab === "contracts" && <Guarantees />}
      {tab === "conditions" && <Conditions />}
      {tab === "deadlines" && <Deadlines />}
    </Screen>
  );
}
