import { useEffect, useRef, useState, type ReactNode } from "react";

import { Problem } from "../../components/Problem";
import { drawWord } from "../../components/word";
import { mark } from "./mark";

interface Props {
  base64: string;
  words?: string;
  /** Shown on request, or if the file cannot be laid out. */
  asText: ReactNode;
}

function Drawn({ base64, words, onFail }: Omit<Props, "asText"> & { onFail: () => void }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [isDrawn, setDrawn] = useState(false);
  useEffect(() => {
    if (!holder.current) return;
    const drawing = drawWord(base64, holder.current);
    drawing.then(() => setDrawn(true), onFail);
    return () =>
      void drawing.then(
        (erase) => erase(),
        () => undefined,
      );
  }, [base64, onFail]);
  useEffect(() => {
    if (isDrawn) mark([...(holder.current?.querySelectorAll("article p, ol p") ?? [])], words);
  }, [isDrawn, words]);
  return (
    <div className="pdf scroll" tabIndex={0} role="region" aria-label="The tender's pages">
      <div ref={holder} className="word" />
    </div>
  );
}

/** A Word file with its own headings, tables, numbering and pictures. */
export function WordPages({ base64, words, asText }: Props): ReactNode {
  const [view, setView] = useState<"pages" | "text" | "failed">("pages");
  const [fail] = useState(() => (): void => setView("failed"));
  const failure = { code: "notice", message: "This file could not be laid out, so its text is shown.", hint: null };
  return (
    <>
      {view === "failed" ? (
        <Problem error={failure} />
      ) : (
        <div className="row">
          <button onClick={() => setView(view === "pages" ? "text" : "pages")}>
            {view === "pages" ? "Show as text" : "Show as pages"}
          </button>
          <span className="quiet">Pages may end at other places than in Word.</span>
        </div>
      )}
      {view === "pages" ? <Drawn base64={base64} words={words} onFail={fail} /> : asText}
    </>
  );
}
