import { getCurrentWindow } from "@tauri-apps/api/window";
import { useState, type ReactNode } from "react";

import { Problem } from "../components/Problem";
import { News, Notice, toast } from "../components/toasts";
import { chooseRound } from "../desk/files";
import { useDesk } from "../desk/hooks";
import { HelpMenu } from "../screens/help/HelpMenu";
import { PackWorkspace } from "../screens/pack/PackWorkspace";
import { NewRound } from "../screens/round/NewRound";
import { StartScreen } from "../screens/start/StartScreen";
import { Busy } from "./Busy";
import { useCommands } from "./commands";
import { Faults } from "./Faults";
import { MenuBar } from "./MenuBar";
import { hasUnsavedWork, Opening, useOpen } from "./Opening";
import { useClosing } from "./Rail";
import { ReasonPrompt } from "./ReasonPrompt";
import { RiskOfPlace } from "./RiskOfPlace";
import { useZoom } from "./useZoom";
import { Workspace } from "./Workspace";

/** A shortcut is easily pressed by mistake, so it never drops a form. */
function unlessUnsaved(run: () => void): () => void {
  return () => (hasUnsavedWork() ? toast("Finish or cancel what is on this screen first.") : run());
}

function Current(): ReactNode {
  const { data: round, error } = useDesk("overview", {});
  const [isCreating, setCreating] = useState(false);
  if (round && isCreating) setCreating(false);
  const [open, close] = [useOpen(), useClosing()];
  const create = (): void => {
    if (round) close(() => setCreating(true));
    else setCreating(true);
  };
  useCommands([
    { menu: "File", group: 1, name: "New round…", keys: "Ctrl+N", run: unlessUnsaved(create) },
    { menu: "File", group: 1, name: "Open…", keys: "Ctrl+O", run: () => void chooseRound().then(open) },
    { menu: "File", group: 3, name: "Close", keys: "Ctrl+W", isDisabled: !round && !error, run: unlessUnsaved(close) },
    { menu: "File", group: 3, name: "Exit", run: () => void getCurrentWindow().close() },
  ]);
  return (
    <>
      <div className="stage">
        <Faults key={round?.path}>
          {round && (round.pack_for ? <PackWorkspace overview={round} /> : <Workspace overview={round} />)}
          {round === null && !isCreating && <StartScreen onNew={create} />}
          {round === null && isCreating && <NewRound onDone={() => setCreating(false)} />}
        </Faults>
      </div>
      <footer className="notices">
        <Problem error={error ?? round?.alteration} />
        {round && <RiskOfPlace key={round.path} path={round.path} />}
      </footer>
    </>
  );
}

export function App(): ReactNode {
  useZoom();
  return (
    <Opening>
      <header className="bar">
        <MenuBar />
        <News />
        <Busy />
      </header>
      <Current />
      <Notice />
      <HelpMenu />
      <ReasonPrompt />
    </Opening>
  );
}
