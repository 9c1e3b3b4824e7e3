import type { ReactNode } from "react";

import { Table } from "./parts";

/** A plain table from its cells, or `none` when there are no rows. A heading that starts with `>` is over figures. */
export function Rows({
  headings,
  rows,
  none,
}: {
  headings: string[];
  rows: ReactNode[][];
  none: ReactNode;
}): ReactNode {
  if (rows.length === 0) return <p className="quiet">{none}</p>;
  return (
    <Table headings={headings}>
      {rows.map((cells, row) => (
        <tr key={row}>
          {cells.map((cell, column) => (
            <td key={column} className={headings[column]?.startsWith(">") ? "figure" : undefined}>
              {cell}
            </td>
          ))}
        </tr>
      ))}
    </Table>
  );
}
