import { Download, Trophy, Upload } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Empty, Screen, Tabs } from "../../components/parts";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { chooseFile, saveAs } from "../../desk/files";
import { useCommand } from "../../desk/hooks";
import type { Overview, Terms } from "../../desk/types";
import { count } from "../../format";
import { useGoTo } from "../../shell/steps";
import { LockButton, Sealed } from "../panel/locks";
import { ModerationTab } from "../panel/ModerationTab";
import { PanelTab } from "../panel/PanelTab";
import { RankingTab } from "./RankingTab";
import { ScoreEntryTab } from "./ScoreEntryTab";
import { SideBySide } from "./SideBySide";
import { RatesTab } from "./RatesTab";
import { ShortlistDialog } from "./ShortlistDialog";
import { ReadTab } from "../reading/ReadTab";
import { SearchTab } from "../reading/SearchTab";

type Tab = "enter" | "read" | "search" | "panel" | "moderation" | "ranking" | "compare" | "rates";

export function ScoresScreen({ terms, overview }: { terms: Terms; overview: Overview }): ReactNode {
  const goTo = useGoTo();
  const hasCriteria = terms.criteria.length > 0;
  const [tab, setTab] = useState<Tab>(
    hasCriteria && (overview.scored < overview.conforming || overview.prices_sealed) ? "enter" : "ranking",
  );
  const [isShortlisting, setShortlisting] = useState(false);
  const importScores = useCommand(async () => {
    const path = await chooseFile("Import scores");
    if (path) toast(`Recorded ${count(await call("import_scores", { path }), "new score")}.`);
  });
  const exportWorkbook = useCommand(() =>
    saveAs(`Evaluation - ${terms.settings.title}.xlsx`, (out) => call("export_workbook", { out })),
  );
  if (overview.offers === 0) {
    return (
      <Screen title="Scores">
        <Empty
          icon={Trophy}
          title="Nothing to score yet"
          actions={<button onClick={() => goTo("responses")}>Go to Responses</button>}
        >
          Import the responses first. Conforming offers are then scored and ranked here.
        </Empty>
      </Screen>
    );
  }
  const actions = (
    <>
      {hasCriteria && (
        <button
          title="A spreadsheet with the headings offer, criterion, evaluator, score and reason"
          onClick={() => importScores()}
        >
          <Upload aria-hidden /> Import scores…
        </button>
      )}
      <button onClick={() => setShortlisting(true)}>Shortlist…</button>
      {(hasCriteria || overview.prices_sealed) && <LockButton overview={overview} />}
      <button disabled={overview.prices_sealed} onClick={() => exportWorkbook()}>
        <Download aria-hidden /> Export workbook…
      </button>
    </>
  );
  const tabs: [Tab, string][] = [
    ["enter", "Enter scores"],
    ["read", "Read and score"],
    ["panel", "Panel"],
    ["moderation", "Moderation"],
    ["ranking", "Ranking"],
    ["compare", "Side by side"],
    ["search", "Search"],
  ];
  if (terms.settings.schedule) tabs.push(["rates", "Rates"]);
  return (
    <Screen title="Scores" actions={actions}>
      <Tabs label="Views" value={tab} tabs={tabs.slice(hasCriteria ? 0 : 4)} onChange={setTab} />
      {tab === "enter" && <ScoreEntryTab />}
      {tab === "panel" && <PanelTab overview={overview} />}
      {tab === "read" && <ReadTab />}
      {tab === "search" && <SearchTab criteria={terms.criteria} />}
      {tab === "moderation" && <ModerationTab />}
      {tab === "ranking" &&
        (overview.prices_sealed ? <Sealed /> : <RankingTab terms={terms} isLocked={overview.criteria_locked} />)}
      {tab === "compare" && <SideBySide />}
      {tab === "rates" && (overview.prices_sealed ? <Sealed /> : <RatesTab />)}
      {isShortlisting && <ShortlistDialog onClose={() => setShortlisting(false)} />}
    </Screen>
  );
}
