import type { PDFDocumentProxy } from "pdfjs-dist";
import { type ReactNode, useEffect, useRef, useState } from "react";

import { CommitInput } from "../../components/inputs";
import { drawPage, openPdf, wordsOver } from "../../components/pdf";
import { Problem } from "../../components/Problem";
import { useDesk } from "../../desk/hooks";
import type { FileRef } from "../../desk/types";
import { mark } from "./mark";
import { WordPages } from "./WordPages";

/** A place in a file, and the words to mark there. */
export interface Spot {
  file: FileRef;
  page: number | null;
  words?: string;
}

interface Props {
  spot: Spot;
  onTurn: (page: number) => void;
}

function PdfPages({ base64, spot, onTurn }: Props & { base64: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const [pdf, setPdf] = useState<PDFDocumentProxy>();
  const [error, setError] = useState<string>();
  const fail = (cause: unknown): void => setError(`This PDF could not be shown. ${String(cause)}`);
  useEffect(() => {
    const opening = openPdf(base64);
    opening.then(setPdf, fail);
    return () =>
      void opening.then(
        (own) => own.destroy(),
        () => undefined,
      );
  }, [base64]);
  const last = pdf?.numPages ?? 1;
  const number = Math.min(spot.page ?? 1, last);
  useEffect(() => {
    let isWanted = true;
    const draw = async (from: PDFDocumentProxy, into: HTMLElement): Promise<void> => {
      const page = await from.getPage(number);
      const [canvas, words] = await Promise.all([drawPage(page), wordsOver(page, into.clientWidth)]);
      if (!isWanted) return;
      into.replaceChildren(canvas, words);
      into.parentElement?.scrollTo(0, 0);
      mark([...words.querySelectorAll("span")], spot.words);
    };
    if (pdf && holder.current) draw(pdf, holder.current).catch((cause: unknown) => isWanted && fail(cause));
    return () => void (isWanted = false);
  }, [pdf, number, spot.words]);
  const turn = (to: number): void => void (to >= 1 && to <= last && onTurn(to));
  return (
    <>
      <div className="row">
        <button disabled={number === 1} onClick={() => turn(number - 1)}>
          Previous page
        </button>
        <CommitInput
          aria-label="Page"
          className="figure page-number"
          value={String(number)}
          onCommit={(text) => turn(Number.parseInt(text))}
        />
        of {last}
        <button disabled={number === last} onClick={() => turn(number + 1)}>
          Next page
        </button>
      </div>
      <Problem error={error} />
      <div
        className="pdf scroll"
        tabIndex={0}
        role="region"
        aria-label="The tender's pages"
        onKeyDown={({ key }) => turn(number + ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? -number))}
      >
        <div ref={holder} className="leaf" />
      </div>
    </>
  );
}

function TextPages({ spot }: { spot: Spot }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const { data, error } = useDesk("text", { file: spot.file.sha256 });
  useEffect(() => mark([...(holder.current?.querySelectorAll("p") ?? [])], spot.words), [data, spot.words]);
  return (
    <div ref={holder} className="pdf scroll" tabIndex={0} role="region" aria-label="The tender's pages">
      <Problem error={error} />
      {data?.map(({ number, text }, place) => (
        <div key={place} className="words">
          {number !== null && <small className="quiet">Page {number}</small>}
          {text.split("\n").map((line, at) => (
            <p key={at}>{line}</p>
          ))}
        </div>
      ))}
    </div>
  );
}

/** A kept file, drawn from memory. Its words can be selected. */
export function Pages({ spot, onTurn }: Props): ReactNode {
  const { data, error, isPlaceholderData } = useDesk("kept_file", { file: spot.file.sha256 });
  if (!data || isPlaceholderData) return <Problem error={error} />;
  if (data.kind === "image") {
    return (
      <div className="pdf scroll">
        <img alt={spot.file.name} src={`data:image/png;base64,${data.base64}`} />
      </div>
    );
  }
  if (data.kind === "word") {
    return (
      <WordPages key={spot.file.sha256} base64={data.base64} words={spot.words} asText={<TextPages spot={spot} />} />
    );
  }
  return data.kind === "pdf" ? (
    <PdfPages key={spot.file.sha256} base64={data.base64} spot={spot} onTurn={onTurn} />
  ) : (
    <TextPages spot={spot} />
  );
}
