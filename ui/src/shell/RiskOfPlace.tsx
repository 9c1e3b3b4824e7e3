import { useState, type ReactNode } from "react";

import { Problem } from "../components/Problem";
import { useDesk } from "../desk/hooks";

/** Warns, each time it is opened, of a round in a synced folder or on a share. */
export function RiskOfPlace({ path }: { path: string }): ReactNode {
  const risk = useDesk("risk_of_place", { path }).data;
  const [isRead, setRead] = useState(false);
  if (!risk || isRead) return null;
  return (
    <div className="row">
      <Problem mild error={risk} />
      <button onClick={() => setRead(true)}>I understand</button>
    </div>
  );
}
