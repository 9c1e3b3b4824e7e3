import type { PDFDocumentProxy, PDFPageProxy, PDFWorker } from "pdfjs-dist";
import PdfWorker from "pdfjs-dist/legacy/build/pdf.worker.mjs?worker";

const PAGE_PIXELS = 1300;
let worker: PDFWorker | undefined;

/** From memory, with no script run. */
export async function openPdf(base64: string): Promise<PDFDocumentProxy> {
  const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
  worker ??= pdfjs.PDFWorker.fromPort({ port: new PdfWorker() }) as PDFWorker;
  const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return pdfjs.getDocument({ data, worker, isEvalSupported: false }).promise;
}

export async function drawPage(page: PDFPageProxy): Promise<HTMLCanvasElement> {
  const whole = page.getViewport({ scale: 1 });
  const viewport = page.getViewport({ scale: Math.min(PAGE_PIXELS / whole.width, (3 * PAGE_PIXELS) / whole.height) });
  const canvas = Object.assign(document.createElement("canvas"), { width: viewport.width, height: viewport.height });
  await page.render({ canvasContext: canvas.getContext("2d")!, viewport }).promise;
  return canvas;
}

/** Invisible words to lay over a page that is `width` wide, so that they can be selected. */
export async function wordsOver(page: PDFPageProxy, width: number): Promise<HTMLElement> {
  const { TextLayer } = await import("pdfjs-dist/legacy/build/pdf.mjs");
  const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
  const container = Object.assign(document.createElement("div"), { className: "text-layer" });
  container.style.setProperty("--scale-factor", String(viewport.scale));
  await new TextLayer({ textContentSource: await page.getTextContent(), container, viewport }).render();
  return container;
}
