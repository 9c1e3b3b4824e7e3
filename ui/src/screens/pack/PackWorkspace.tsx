import { Check, KeyRound, LogOut, Send, ShieldQuestion } from "lucide-react";
import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Empty, Screen } from "../../components/parts";
import { call } from "../../desk/call";
import { baseName, saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Overview } from "../../desk/types";
import { useClosing } from "../../shell/Rail";
import { useHelpTopic } from "../help/topic";
import { Inspector } from "../offer/Inspector";
import { DeclareDialog } from "../panel/DeclareDialog";
import { PassphraseDialog } from "../round/Safeguards";
import { ReadingDesk } from "../reading/ReadingDesk";
import { SearchTab } from "../reading/SearchTab";

/** An evaluator's pack: declare, score each offer beside its answers, and save a return. */
export function PackWorkspace({ overview }: { overview: Overview }): ReactNode {
  const [terms, sheet, view] = [
    useDesk("terms", {}).data,
    useDesk("score_sheet", {}).data,
    useDesk("moderation", {}).data,
  ];
  const [chosen, setChosen] = useState<string>();
  const [isDeclaring, setDeclaring] = useState(false);
  const [isComparing, setComparing] = useState(false);
  const close = useClosing();
  useHelpTopic("guides.md#for-an-evaluator");
  const saveReturn = useCommand(() =>
    saveAs(baseName(overview.path).replace(/(\.tenderpack)?$/i, ".tenderreturn"), (out) =>
      call("export_return", { out }),
    ),
  );
  const member = view?.evaluators[0];
  const { dialog, open, onClose } = useDialogs();
  if (!terms || !sheet || !view || !member) return null;
  const row = sheet.rows.find(({ id }) => id === chosen) ?? sheet.rows[0];
  const declare = (
    <button className={row ? undefined : "primary"} onClick={() => setDeclaring(true)}>
      {member.declaration ? "Add to your declaration…" : "Declare conflicts…"}
    </button>
  );
  const actions = (
    <>
      {member.declaration && (
        <span className="quiet" role="status">{`${member.given} of ${member.expected} scores given`}</span>
      )}
      {row && (
        <button aria-pressed={isComparing} onClick={() => setComparing(!isComparing)}>
          {isComparing ? "Back to scoring" : "Search all"}
        </button>
      )}
      {row && declare}
      <button
        className={member.expected > 0 && member.given === member.expected ? "primary" : undefined}
        onClick={() => saveReturn()}
      >
        <Send aria-hidden /> Save return…
      </button>
    </>
  );
  return (
    <Inspector terms={terms}>
      <div className="workspace">
        <nav className="rail" aria-label="Offers">
          <header title={overview.path}>
            <strong>{overview.title}</strong>
            <small>Pack for {member.name}</small>
          </header>
          {sheet.rows.map(({ id, tenderer }) => (
            <button
              key={id}
              className="step"
              aria-current={id === row?.id ? "step" : undefined}
              onClick={() => (setChosen(id), setComparing(false))}
            >
              <span>
                {id}
                <small>{tenderer}</small>
              </span>
              {!member.unfinished.includes(id) && <Check role="img" aria-label="Scored" />}
            </button>
          ))}
          <footer>
            <button
              className="flat"
              onClick={() => open(<PassphraseDialog isProtected={overview.protected} onClose={onClose} />)}
            >
              <KeyRound aria-hidden /> Passphrase…
            </button>
            {dialog}
            <button className="flat" onClick={() => close()}>
              <LogOut aria-hidden /> Close pack
            </button>
          </footer>
        </nav>
        <Screen
          title={isComparing ? "All the tenders" : row ? `${row.id}, ${row.tenderer}` : "Before you start"}
          actions={actions}
        >
          {row ? (
            isComparing ? (
              <SearchTab criteria={sheet.criteria} />
            ) : (
              <ReadingDesk sheet={sheet} offer={row.id} evaluator={member.name} onOffer={setChosen} />
            )
          ) : (
            <Empty
              icon={ShieldQuestion}
              title={member.declaration ? "There is nothing for you to score" : "Declare any conflict of interest"}
              actions={declare}
            >
              {member.declaration
                ? "Save a return, so that the chair has your declaration."
                : "The offers open once you have. You will not see those of a tenderer you have a conflict with."}
            </Empty>
          )}
        </Screen>
      </div>
      {isDeclaring && <DeclareDialog member={member} tenderers={view.tenderers} onClose={() => setDeclaring(false)} />}
    </Inspector>
  );
}
