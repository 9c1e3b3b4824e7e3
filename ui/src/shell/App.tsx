import { useState, type ReactNode } from "react";

import { Problem } from "../components/Problem";
import { Toasts } from "../components/toasts";
import { useDesk } from "../desk/hooks";
import { PackWorkspace } from "../screens/pack/PackWorkspace";
import { NewRound } from "../screens/round/NewRound";
import { StartScreen } from "../screens/start/StartScreen";
import { Busy } from "./Busy";
import { ReasonPrompt } from "./ReasonPrompt";
import { Workspace } from "./Workspace";

export function App(): ReactNode {
  const overview = useDesk("overview", {});
  const [isCreating, setCreating] = useState(false);
  const round = overview.data;
  return (
    <>
      {round &&
        (round.pack_for ? (
          <PackWorkspace key={round.path} overview={round} />
        ) : (
          <Workspace key={round.path} overview={round} />
        ))}
      {round === null && !isCreating && <StartScreen onNew={() => setCreating(true)} />}
      {round === null && isCreating && <NewRound onDone={() => setCreating(false)} />}
      {overview.error && (
        <div className="floating">
          <Problem error={overview.error} />
        </div>
      )}
      <ReasonPrompt />
      <Busy />
      <Toasts />
    </>
  );
}
