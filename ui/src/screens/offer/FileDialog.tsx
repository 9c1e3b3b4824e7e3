import { Download } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { Problem } from "../../components/Problem";
import { SheetGrid, type Pointing } from "../../components/SheetGrid";
import { call } from "../../desk/call";
import { baseName, saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { FileRef } from "../../desk/types";
import { placeOf } from "../../format";
import { Pages, type Spot } from "../reading/Pages";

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

export function FileDialog({
  file,
  cell,
  opensAt,
  onClose,
}: {
  file: FileRef;
  cell?: string;
  opensAt?: Spot;
  onClose: () => void;
}): ReactNode {
  const { data: view, error } = useDesk("kept_file", { file: file.sha256 });
  // A value from a PDF has its page in place of a sheet.
  const [spot, setSpot] = useState<Spot>(opensAt ?? { file, page: Number(/Page (\d+)/.exec(cell ?? "")?.[1] ?? 1) });
  const isTable = opensAt === undefined && (view?.kind === "sheets" || (view?.kind === "word" && cell !== undefined));
  const isProse = opensAt !== undefined || (view !== undefined && view.kind !== "other" && !isTable);
  const save = useCommand(() => saveAs(baseName(file.name), (out) => call("export_file", { file: file.sha256, out })));
  return (
    <Dialog size="large" title={file.name} subtitle={`The round's own copy. SHA-256 ${file.sha256}`} onClose={onClose}>
      <Problem error={error} />
      {isProse && <Pages spot={spot} onTurn={(page) => setSpot({ file, page })} />}
      {isTable && <KeptSheet file={file} cell={cell} />}
      {view?.kind === "other" && !isProse && (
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
