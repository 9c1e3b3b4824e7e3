import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { PdfView } from "../../components/PdfView";
import { Problem } from "../../components/Problem";
import { SheetGrid, type Pointing } from "../../components/SheetGrid";
import { call } from "../../desk/call";
import { baseName, saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { FileRef } from "../../desk/types";
import { placeOf } from "../../format";

/** The round's own copy of a response, open at a cell. */
export function KeptSheet({ file, cell, pointing }: { file: FileRef; cell?: string; pointing?: Pointing }): ReactNode {
  const focus = cell ? placeOf(cell) : undefined;
  const [at, setAt] = useState({ sheet: focus?.sheet ?? null, row: focus?.row ?? 0 });
  const view = useDesk("kept_sheet", { file: file.sha256, ...at });
  return view.data ? (
    <SheetGrid view={view.data} focus={focus} pointing={pointing} onMove={(sheet, row) => setAt({ sheet, row })} />
  ) : (
    <Problem error={view.error} />
  );
}

export function FileDialog({ file, cell, onClose }: { file: FileRef; cell?: string; onClose: () => void }): ReactNode {
  const { data: view, error } = useDesk("kept_file", { file: file.sha256 });
  const save = useCommand(() => saveAs(baseName(file.name), (out) => call("export_file", { file: file.sha256, out })));
  return (
    <Dialog size="large" title={file.name} subtitle={`The round's own copy. SHA-256 ${file.sha256}`} onClose={onClose}>
      <Problem error={error} />
      {view?.kind === "pdf" && <PdfView base64={view.base64} />}
      {view?.kind === "sheets" && <KeptSheet file={file} cell={cell} />}
      {view?.kind === "image" && (
        <div className="pdf scroll">
          <img alt={file.name} src={`data:image/png;base64,${view.base64}`} />
        </div>
      )}
      {view?.kind === "other" && (
        <p className="quiet grow">This kind of file cannot be shown here. Save a copy to open it in its own program.</p>
      )}
      <footer>
        <button onClick={() => save()}>
          <Download aria-hidden /> Save a copy…
        </button>
      </footer>
    </Dialog>
  );
}
