import type { PDFWorker } from "pdfjs-dist";
import PdfWorker from "pdfjs-dist/legacy/build/pdf.worker.mjs?worker";
import { useEffect, useRef, useState, type ReactNode } from "react";

import { Problem } from "./Problem";

const MOST_PAGES = 60;
const PAGE_PIXELS = 1300;
let worker: PDFWorker | undefined;

async function drawPages(base64: string, isWanted: () => boolean): Promise<HTMLElement[]> {
  const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
  worker ??= pdfjs.PDFWorker.fromPort({ port: new PdfWorker() }) as PDFWorker;
  const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const pdf = await pdfjs.getDocument({ data, worker, isEvalSupported: false }).promise;
  const pages: HTMLElement[] = [];
  try {
    for (let number = 1; number <= Math.min(pdf.numPages, MOST_PAGES) && isWanted(); number++) {
      const page = await pdf.getPage(number);
      const whole = page.getViewport({ scale: 1 });
      const viewport = page.getViewport({
        scale: Math.min(PAGE_PIXELS / whole.width, (3 * PAGE_PIXELS) / whole.height),
      });
      const canvas = Object.assign(document.createElement("canvas"), {
        width: viewport.width,
        height: viewport.height,
      });
      await page.render({ canvasContext: canvas.getContext("2d")!, viewport }).promise;
      // A canvas's own text is what a screen reader reads.
      canvas.textContent = (await page.getTextContent()).items.map((item) => ("str" in item ? item.str : "")).join(" ");
      pages.push(canvas);
    }
    if (pdf.numPages > MOST_PAGES) {
      pages.push(
        Object.assign(document.createElement("p"), { textContent: `Save a copy to read all ${pdf.numPages} pages.` }),
      );
    }
    return pages;
  } finally {
    await pdf.destroy();
  }
}

/** The old pages stay until the new ones are drawn, so typing does not make the preview flicker. */
export function PdfView({ base64 }: { base64: string }): ReactNode {
  const pages = useRef<HTMLDivElement>(null);
  const [error, setError] = useState<unknown>(null);
  useEffect(() => {
    let isWanted = true;
    drawPages(base64, () => isWanted).then(
      (drawn) => {
        if (!isWanted) return;
        pages.current?.replaceChildren(...drawn);
        setError(null);
      },
      (cause: unknown) => isWanted && setError(`This PDF could not be shown. ${String(cause)}`),
    );
    return () => {
      isWanted = false;
    };
  }, [base64]);
  return (
    <div className="pdf scroll" tabIndex={0} role="region" aria-label="Pages">
      <Problem error={error} />
      <div ref={pages} />
    </div>
  );
}
