import { useState, type ReactNode } from "react";

import { Screen, Tabs } from "../../components/parts";
import type { Overview, Terms } from "../../desk/types";
import { useSector, type View } from "../../shell/sector";
import { Conditions } from "./Conditions";
import { Deadlines } from "./Deadlines";
import { Guarantees } from "./Guarantees";

export function ContractsScreen({ terms, overview }: { terms: Terms; overview: Overview }): ReactNode {
  const views: View[] = [
    ...useSector().contractViews(terms, overview),
    { id: "contracts", name: "Contracts and guarantees", content: <Guarantees /> },
    { id: "conditions", name: "Conditions", content: <Conditions /> },
    { id: "deadlines", name: "Deadlines", content: <Deadlines /> },
  ];
  const [tab, setTab] = useState(views[0]?.id ?? "");
  return (
    <Screen title="Contracts">
      <Tabs label="Views" value={tab} tabs={views.map(({ id, name }) => [id, name] as const)} onChange={setTab} />
      {views.find(({ id }) => id === tab)?.content}
    </Screen>
  );
}
