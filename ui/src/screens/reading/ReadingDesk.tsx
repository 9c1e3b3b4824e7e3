import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";

import { SearchBox, Select } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { useSettled } from "../../components/useSettled";
import { useDesk } from "../../desk/hooks";
import type { Criterion, ScoreSheet } from "../../desk/types";
import { Answers } from "./Answers";
import { Pages, type Spot } from "./Pages";
import { Hits } from "./Passages";
import { ScoreCard } from "./ScoreCard";

interface Props {
  sheet: ScoreSheet;
  offer: string;
  evaluator: string;
  onOffer: (offer: string) => void;
}

/** Each key's move among the offers, and among the criteria. */
const MOVES: Record<string, [number, number]> = {
  PageDown: [1, 0],
  PageUp: [-1, 0],
  ArrowDown: [0, 1],
  ArrowUp: [0, -1],
};

function isFor({ evaluators }: Criterion, evaluator: string): boolean {
  return (
    evaluator === "consensus" ||
    evaluators.length === 0 ||
    evaluators.some((name) => name.toLowerCase() === evaluator.toLowerCase())
  );
}

function OneOffer({
  sheet,
  offer,
  evaluator,
  criterion,
  onCriterion,
}: Omit<Props, "onOffer"> & { criterion?: string; onCriterion: (id: string) => void }): ReactNode {
  const papers = useDesk("papers", { offer }).data ?? [];
  const [spot, setSpot] = useState<Spot>();
  const [selected, setSelected] = useState<Spot>();
  const [typed, setTyped] = useState("");
  const settled = useSettled(typed);
  const query = typed.trim() && (settled ?? "").trim();
  const found = useDesk("search", { query, offer, limit: 10 }, query !== "");
  const open = (next?: Spot): void => (setSpot(next), setTyped(""));
  const pane = useRef<HTMLDivElement>(null);
  const select = useEffectEvent(() => {
    const selection = document.getSelection();
    const words = selection?.toString().trim();
    if (spot && words && pane.current?.querySelector(".pdf")?.contains(selection!.anchorNode))
      setSelected({ ...spot, words });
  });
  useEffect(() => {
    const listener = (): void => select();
    document.addEventListener("selectionchange", listener);
    return () => document.removeEventListener("selectionchange", listener);
  }, []);
  const cells = sheet.rows.find(({ id }) => id === offer)?.cells;
  const paper = (sha256?: string): (typeof papers)[number] | undefined =>
    papers.find(({ file }) => file.sha256 === sha256);
  const show = (sha256: string): void => open(paper(sha256) && { file: paper(sha256)!.file, page: 1 });
  return (
    <div className="split">
      <div ref={pane} className="stack grow reading">
        {papers.length > 0 && (
          <div className="row">
            <Select
              label="Read"
              value={spot?.file.sha256 ?? ""}
              options={[["", "Its answers"], ...papers.map(({ file }) => [file.sha256, file.name] as const)]}
              onChange={show}
            />
            <SearchBox label="Search this tender" value={typed} onChange={setTyped} />
          </div>
        )}
        <Problem mild error={query ? found.error : paper(spot?.file.sha256)?.silence} />
        {query && (
          <div className="scroll stack" tabIndex={0} role="region" aria-label="Passages">
            <Hits report={found.data} onOpen={open} />
          </div>
        )}
        {!query && spot && <Pages spot={spot} onTurn={(page) => setSpot({ file: spot.file, page })} />}
        {!query && !spot && (
          <div className="scroll framed" tabIndex={0} role="region" aria-label="The tender's answers">
            <Answers id={offer} />
          </div>
        )}
      </div>
      <aside className="side wide scroll stack" aria-label="Your scores">
        {sheet.criteria.map(
          (own, index) =>
            isFor(own, evaluator) && (
              <ScoreCard
                key={own.id}
                {...{ offer, evaluator, selected }}
                criterion={own}
                given={cells?.[index]?.entries.find(
                  (entry) => entry.evaluator.toLowerCase() === evaluator.toLowerCase(),
                )}
                isOpen={papers.length > 0 && own.id === criterion}
                onFocus={() => onCriterion(own.id)}
                onOpen={open}
              />
            ),
        )}
        <small className="quiet">
          Alt with ↑ or ↓ moves between criteria. Alt with Page Up or Page Down moves between offers.
        </small>
      </aside>
    </div>
  );
}

/** The tender on one side, and the criteria on the other. The criterion stays as the offer changes. */
export function ReadingDesk({ onOffer, ...props }: Props): ReactNode {
  const { sheet, offer, evaluator } = props;
  const own = sheet.criteria.filter((criterion) => isFor(criterion, evaluator));
  const [chosen, setChosen] = useState(own[0]?.id);
  const move = useEffectEvent((event: KeyboardEvent) => {
    const [offers, criteria] = (event.altKey && MOVES[event.key]) || [0, 0];
    if ((offers === 0 && criteria === 0) || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    // Leaving a box is what saves it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    onOffer(sheet.rows[sheet.rows.findIndex(({ id }) => id === offer) + offers]?.id ?? offer);
    const boxes = document.querySelectorAll<HTMLElement>(".card input");
    if (criteria !== 0) boxes[own.findIndex(({ id }) => id === chosen) + criteria]?.focus();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => move(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
  return <OneOffer key={`${offer} ${evaluator}`} {...props} criterion={chosen} onCriterion={setChosen} />;
}
