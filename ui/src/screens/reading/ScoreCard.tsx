import { type ReactNode, useState } from "react";

import { Problem } from "../../components/Problem";
import { call, refusal } from "../../desk/call";
import { useAction, useDesk } from "../../desk/hooks";
import type { CitationView, Criterion, GivenScore, Quote } from "../../desk/types";
import type { Spot } from "./Pages";
import { Citations, Hits } from "./Passages";

interface Props {
  offer: string;
  criterion: Criterion;
  evaluator: string;
  given?: GivenScore;
  /** Whether it is the one being read for, in an offer that has something to read. */
  isOpen: boolean;
  /** The words last selected in the pages. */
  selected?: Spot;
  onFocus: () => void;
  onOpen: (spot: Spot) => void;
}

function quoted({ file, quote, page, is_strength }: CitationView): Quote {
  return { file: file.sha256, words: quote, page, is_strength };
}

/** Saved whenever the user leaves either box, or cites a passage. */
export function ScoreCard({ offer, criterion, evaluator, given, isOpen, selected, onFocus, onOpen }: Props): ReactNode {
  const [score, setScore] = useState(given?.score ?? "");
  const [reason, setReason] = useState(given?.reason ?? "");
  const save = useAction((quotes: Quote[] | undefined) => {
    if (quotes?.length && !score.trim())
      throw refusal("A citation belongs to a score.", "Enter a score first. You can change it later.");
    return call("score", { entry: { offer, criterion: criterion.id, evaluator, score, reason, quotes } });
  });
  const likely = useDesk("passages_for", { criterion: criterion.id, offer, limit: 3 }, isOpen).data?.[0]?.[1];
  const cited = given?.citations.map(quoted) ?? [];
  const cite = (is_strength: boolean): void => {
    if (selected?.words)
      save.mutate([...cited, { file: selected.file.sha256, page: selected.page, words: selected.words, is_strength }]);
  };
  return (
    <section
      className="card"
      aria-label={criterion.name}
      aria-current={isOpen || undefined}
      onFocus={onFocus}
      onClick={onFocus}
    >
      <h2>{criterion.name}</h2>
      <label className="row">
        <input
          className="figure"
          aria-label={`Score for ${criterion.name}`}
          aria-invalid={save.isError}
          value={score}
          onChange={(event) => setScore(event.target.value)}
          onBlur={() => save.mutate(undefined)}
        />
        out of {criterion.out_of}
      </label>
      {criterion.guidance && <p className="quiet guidance">{criterion.guidance}</p>}
      <textarea
        rows={2}
        aria-label={`Reason for ${criterion.name}`}
        placeholder="Your reason"
        value={reason}
        onChange={(event) => setReason(event.target.value)}
        onBlur={() => save.mutate(undefined)}
      />
      {reason.trim() && !score.trim() && <p className="error">Enter a score. A reason is not saved without one.</p>}
      <Problem error={save.error} />
      <div className="evidence stack">
        <Citations
          citations={given?.citations ?? []}
          onOpen={onOpen}
          onRemove={(place) => save.mutate(cited.toSpliced(place, 1))}
        />
        {isOpen && (
          <>
            <div className="row wraps">
              <button disabled={!selected} onClick={() => cite(true)}>
                Cite as a strength
              </button>
              <button disabled={!selected} onClick={() => cite(false)}>
                Cite as a weakness
              </button>
            </div>
            <p className="quiet selected">
              {selected ? <q>{selected.words}</q> : "Select words in the pages to cite them."}
            </p>
            <h3>Where to look</h3>
            <Hits report={likely} onOpen={onOpen} />
          </>
        )}
      </div>
    </section>
  );
}
