import { BookOpen, FilePlus2, FolderOpen, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

import icon from "../../../../icons/icon.svg";
import { CommitInput, Labelled } from "../../components/inputs";
import { call } from "../../desk/call";
import { chooseRound } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import { useDroppedFiles } from "../../shell/useDroppedFiles";
import { useOpen } from "../../shell/Opening";

function Choice({
  icon: Icon,
  title,
  onClick,
  children,
}: {
  icon: LucideIcon;
  title: string;
  onClick: () => void;
  children: string;
}): ReactNode {
  return (
    <button className="choice" onClick={onClick}>
      <Icon aria-hidden />
      <strong>{title}</strong>
      <span>{children}</span>
    </button>
  );
}

export function StartScreen({ onNew }: { onNew: () => void }): ReactNode {
  const start = useDesk("start", {}).data;
  const open = useOpen();
  const openSample = useCommand(() => call("open_sample", {}));
  const openPurchase = useCommand(() => call("open_purchase_sample", {}));
  const rename = useCommand((who: string) => call("rename_user", { who }));
  useDroppedFiles(([path]) => open(path));
  if (!start) return null;
  const { who, recent } = start.preferences;
  return (
    <main className="start">
      <header>
        <img src={icon} alt="" width={56} height={56} />
        <div>
          <h1>Tenderdesk</h1>
          <p className="quiet">
            From a pile of spreadsheets to an award you can defend. Everything stays on this computer.
          </p>
        </div>
      </header>
      <div className="choices">
        <Choice icon={FilePlus2} title="New round" onClick={onNew}>
          Choose a rulebook, then set the dates and weights.
        </Choice>
        <Choice icon={FolderOpen} title="Open a round" onClick={() => void chooseRound().then(open)}>
          Carry on with a round, or score an evaluator's pack.
        </Choice>
        <Choice icon={BookOpen} title="Worked sample" onClick={() => openSample()}>
          Explore twelve invented offers, checked and scored.
        </Choice>
        <Choice icon={BookOpen} title="Sample purchase" onClick={() => openPurchase()}>
          Cleaning in two lots, with a schedule of prices.
        </Choice>
      </div>
      {recent.length > 0 && (
        <section className="recent" aria-label="Recent rounds">
          <h2>Recent</h2>
          {recent.map(({ path, title }) => (
            <button key={path} className="flat" onClick={() => open(path)}>
              <strong>{title}</strong>
              <span className="quiet">{path}</span>
            </button>
          ))}
        </section>
      )}
      <Labelled label="Your name" hint="Every change you make is recorded under this name.">
        <CommitInput value={who} onCommit={rename} />
      </Labelled>
    </main>
  );
}
