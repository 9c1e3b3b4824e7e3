import { useState, type ReactNode } from "react";

import { call } from "../desk/call";
import { useCommand, useDesk } from "../desk/hooks";
import type { Overview } from "../desk/types";
import { ChecksScreen } from "../screens/checks/ChecksScreen";
import { DocumentsScreen } from "../screens/documents/DocumentsScreen";
import { HistoryScreen } from "../screens/history/HistoryScreen";
import { Inspector } from "../screens/offer/Inspector";
import { ImportReview } from "../screens/responses/ImportReview";
import { ResponsesScreen } from "../screens/responses/ResponsesScreen";
import { RoundScreen } from "../screens/round/RoundScreen";
import { ScoresScreen } from "../screens/scores/ScoresScreen";
import { Rail } from "./Rail";
import { GoTo, type StepId } from "./steps";
import { useDroppedFiles } from "./useDroppedFiles";

/** An open round: the rail of steps, and the screen of the current one. */
export function Workspace({ overview }: { overview: Overview }): ReactNode {
  const terms = useDesk("terms", {}).data;
  const [step, setStep] = useState<StepId>("responses");
  // Counts each batch of files, so that a new batch gets a fresh review. Zero when none is waiting.
  const [batch, setBatch] = useState(0);
  const stage = useCommand(async (paths: string[]) => {
    const [first] = paths;
    if (first === undefined) return;
    if (paths.length === 1 && first.toLowerCase().endsWith(".tender")) return call("open", { path: first });
    await call("stage", { paths });
    setBatch(batch + 1);
    setStep("responses");
  });
  const isDropping = useDroppedFiles(stage);
  if (!terms) return null;
  const screens: Record<StepId, ReactNode> = {
    round: <RoundScreen terms={terms} />,
    responses: batch ? (
      <ImportReview key={batch} terms={terms} onDone={() => setBatch(0)} />
    ) : (
      <ResponsesScreen terms={terms} onFiles={stage} />
    ),
    checks: <ChecksScreen />,
    scores: <ScoresScreen terms={terms} overview={overview} />,
    documents: <DocumentsScreen />,
    history: <HistoryScreen />,
  };
  return (
    <GoTo value={setStep}>
      <Inspector terms={terms}>
        <div className={isDropping ? "workspace dropping" : "workspace"}>
          <Rail overview={overview} current={step} />
          {screens[step]}
        </div>
      </Inspector>
    </GoTo>
  );
}
