import type { ReactNode } from "react";

import { Badge } from "../../components/parts";
import { Rows } from "../../components/Rows";
import type { Difference, DocumentShelf, IssuedLine } from "../../desk/types";
import { byWhom } from "../../format";
import { useInspect } from "../offer/inspect";

export function Changes({ changes }: { changes: Difference[] }): ReactNode {
  return changes.map(({ name, before, after }) => (
    <small key={name}>
      {name}: <del>{before}</del> <ins>{after}</ins>
    </small>
  ));
}

export function Issued({
  shelf: { issued, kinds, common_kinds },
  onReissue,
}: {
  shelf: DocumentShelf;
  onReissue: (line: IssuedLine) => void;
}): ReactNode {
  const inspect = useInspect();
  const rows = issued.map((line) => [
    <button className="link" onClick={() => inspect({ kind: "file", file: line.file })}>
      {line.number}
    </button>,
    line.version,
    <>
      {line.name} <Changes changes={line.changes} />
    </>,
    line.offer ? `${line.offer}, ${line.tenderer}` : line.tenderer,
    byWhom(line.stamp),
    <span className="quiet" title={line.file.sha256}>
      {line.file.sha256.slice(0, 12)}
    </span>,
    line.replaced ? (
      <Badge tone="plain">Replaced</Badge>
    ) : (
      [...kinds, ...common_kinds].some(({ id }) => id === line.kind) && (
        <button className="link" aria-label={`Re-issue ${line.number}`} onClick={() => onReissue(line)}>
          Re-issue…
        </button>
      )
    ),
  ]);
  return (
    <div className="scroll">
      <Rows
        headings={["Number", ">Version", "Document", "For", "Issued", "SHA-256 starts", ""]}
        rows={rows}
        none="Each document you issue is numbered and kept here, byte for byte."
      />
    </div>
  );
}
