import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";

import type { Look, SheetView } from "../desk/types";
import { columnLetters, figure, type Place } from "../format";
import { Tabs } from "./parts";
import { PointAt } from "./PointAt";

/** A search for the cell that has an answer. */
export interface Pointing {
  what: string;
  onPick: (cell: string) => void;
  onCancel: () => void;
}

interface Props {
  view: SheetView;
  /** The cell to outline and bring into view. */
  focus?: Place;
  /** A class for a cell, to show how it was understood. */
  tint?: (row: number, column: number) => string | undefined;
  pointing?: Pointing;
  onMove: (sheet: string, row: number) => void;
}

const LOOKS: Record<Look, string> = {
  hidden: "Hidden in the file",
  struck: "Struck out",
  "partly-struck": "Partly struck out",
};

/** A page of a sheet, as a spreadsheet would show it. */
export function SheetGrid({ view, focus, tint, pointing, onMove }: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { name, first_row: first, rows, height } = view;
  const columns = [...Array(Math.max(view.width, 8)).keys()];
  useEffect(() => {
    const [box, cell] = [scroller.current, scroller.current?.querySelector<HTMLElement>(".focus")];
    if (box && cell)
      box.scrollTo(cell.offsetLeft - (box.clientWidth - cell.clientWidth) / 2, cell.offsetTop - box.clientHeight / 2);
  }, [name, first, focus?.row, focus?.column]);
  const pick = (address: string): void => pointing?.onPick(name ? `${name}!${address}` : address);
  return (
    <div className={pointing ? "sheet pointing" : "sheet"}>
      {pointing && <PointAt {...pointing} onPick={pick} />}
      <div className="scroll" ref={scroller} tabIndex={0} role="region" aria-label={`Sheet ${name}`}>
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th key={column} scope="col">
                  {columnLetters(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((cells, offset) => (
              <tr key={first + offset}>
                <th scope="row">{first + offset + 1}</th>
                {columns.map((column) => {
                  const isFocus = focus?.sheet === name && focus.row === first + offset && focus.column === column;
                  const cell = cells[column];
                  const classes = [
                    tint?.(first + offset, column),
                    cell?.look,
                    cell?.is_figure && "figure",
                    isFocus && "focus",
                  ];
                  return (
                    <td
                      key={column}
                      title={
                        cell?.look
                          ? `${LOOKS[cell.look]}: ${cell.text}`
                          : cell && cell.text.length > 24
                            ? cell.text
                            : undefined
                      }
                      className={classes.filter(Boolean).join(" ")}
                      onClick={() => pick(`${columnLetters(column)}${first + offset + 1}`)}
                    >
                      {cell?.text}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {(view.sheets.length > 1 || height > rows.length) && (
        <footer>
          <Tabs
            label="Sheets"
            value={name}
            tabs={view.sheets.filter(Boolean).map((sheet) => [sheet, sheet])}
            onChange={(sheet) => onMove(sheet, 0)}
          />
          {height > rows.length && (
            <span className="row quiet">
              <button
                className="icon"
                aria-label="Earlier rows"
                disabled={first === 0}
                onClick={() => onMove(name, first - 1)}
              >
                <ChevronLeft />
              </button>
              Rows {figure(first + 1, 0)} to {figure(first + rows.length, 0)} of {figure(height, 0)}
              <button
                className="icon"
                aria-label="Later rows"
                disabled={first + rows.length >= height}
                onClick={() => onMove(name, first + rows.length)}
              >
                <ChevronRight />
              </button>
            </span>
          )}
        </footer>
      )}
    </div>
  );
}
