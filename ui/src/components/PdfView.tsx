import { useEffect, useRef, useState, type ReactNode } from "react";

import { drawPage, openPdf } from "./pdf";
import { Problem } from "./Problem";

const MOST_PAGES = 60;

async function drawPages(base64: string, isWanted: () => boolean): Promise<HTMLElement[]> {
  const pdf = await openPdf(base64);
  const pages: HTMLElement[] = [];
  try {
    for (let number = 1; number <= Math.min(pdf.numPages, MOST_PAGES) && isWanted(); number++) {
      const page = await pdf.getPage(number);
      const canvas = await drawPage(page);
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
