import type { ReactNode } from "react";

import { PdfView } from "../../components/PdfView";
import type { DocumentPreview } from "../../desk/types";

export function Pages({ preview }: { preview?: DocumentPreview }): ReactNode {
  if (preview?.pdf) return <PdfView base64={preview.pdf} />;
  return (
    <div className="pdf scroll" tabIndex={0} role="region" aria-label="Preview">
      {preview && (
        <article className="words stack">
          <p className="quiet">This is the text alone. Save a draft to see its layout.</p>
          {preview.paragraphs.map((text, index) => (
            <p key={index}>{text}</p>
          ))}
        </article>
      )}
    </div>
  );
}
