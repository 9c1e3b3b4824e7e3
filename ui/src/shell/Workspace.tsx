import { useState, type ReactNode } from "react";

import { Screen } from "../components/parts";
import { call } from "../desk/call";
import { chooseFiles } from "../desk/files";
import { useCommand, useDesk } from "../desk/hooks";
import type { Overview } from "../desk/types";
import { AwardScreen } from "../screens/award/AwardScreen";
import { ChecksScreen } from "../screens/checks/ChecksScreen";
import { ContractsScreen } from "../screens/contracts/ContractsScreen";
import { DocumentsScreen } from "../screens/documents/DocumentsScreen";
import { useBackup } from "../screens/history/Backups";
import { HistoryScreen } from "../screens/history/HistoryScreen";
import { Inspector } from "../screens/offer/Inspector";
import { Sealed } from "../screens/panel/locks";
import { RegistersScreen } from "../screens/registers/RegistersScreen";
import { ImportReview } from "../screens/responses/ImportReview";
import { ResponsesScreen } from "../screens/responses/ResponsesScreen";
import { RoundScreen } from "../screens/round/RoundScreen";
import { ScoresScreen } from "../screens/scores/ScoresScreen";
import { useCommands } from "./commands";
import { Faults } from "./Faults";
import { useOpen } from "./Opening";
import { Rail } from "./Rail";
import { useSector } from "./sector";
import { GoTo } from "./steps";
import { useDroppedFiles } from "./useDroppedFiles";

/** An open round: the rail of steps, and the screen of the current one. */
export function Workspace({ overview }: { overview: Overview }): ReactNode {
  const terms = useDesk("terms", {}).data;
  const sector = useSector();
  const [step, setStep] = useState("responses");
  // Counts each batch of files, so that a new batch gets a fresh review. Zero when none is waiting.
  const [batch, setBatch] = useState(0);
  const open = useOpen();
  const stage = useCommand(async (paths: string[]) => {
    const [first] = paths;
    if (first === undefined) return;
    if (paths.length === 1 && /\.tender(pack)?$/i.test(first)) return open(first);
    await call("stage", { paths });
    setBatch(batch + 1);
    setStep("responses");
  });
  const isDropping = useDroppedFiles(stage);
  const backUp = useBackup(overview.path);
  useCommands([
    {
      menu: "File",
      group: 2,
      name: "Import responses…",
      keys: "Ctrl+I",
      run: () => void chooseFiles("Choose responses").then(stage),
    },
    { menu: "File", group: 2, name: "Save a backup…", keys: "Ctrl+S", run: backUp },
  ]);
  if (!terms) return null;
  const screens: Record<string, ReactNode> = {
    round: <RoundScreen terms={terms} isProtected={overview.protected} />,
    responses: batch ? (
      <ImportReview key={batch} terms={terms} onDone={() => setBatch(0)} />
    ) : (
      <ResponsesScreen terms={terms} onFiles={stage} />
    ),
    checks: <ChecksScreen />,
    registers: <RegistersScreen terms={terms} />,
    scores: <ScoresScreen terms={terms} overview={overview} />,
    award: overview.prices_sealed ? (
      <Screen title="Award">
        <Sealed />
      </Screen>
    ) : (
      <AwardScreen overview={overview} />
    ),
    documents: <DocumentsScreen />,
    contracts: <ContractsScreen terms={terms} overview={overview} />,
    history: <HistoryScreen path={overview.path} />,
  };
  return (
    <GoTo value={setStep}>
      <Inspector terms={terms}>
        <div className={isDropping ? "workspace dropping" : "workspace"}>
          <Rail overview={overview} current={step} />
          <Faults key={step}>{screens[step] ?? sector.screen(step, terms)}</Faults>
        </div>
      </Inspector>
    </GoTo>
  );
}
