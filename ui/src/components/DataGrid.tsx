import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";

export interface Column<Row> {
  heading: string;
  /** In pixels. Columns that `grow` share whatever is left. */
  width: number;
  grow?: boolean;
  /** Stays in view when the grid scrolls sideways. Only leading columns can. */
  pinned?: boolean;
  kind?: "figure" | "mark";
  cell: (row: Row) => ReactNode;
  sortBy?: (row: Row) => string | number | null;
  /** What a click or Enter on the cell does. */
  open?: (row: Row) => void;
}

interface Props<Row> {
  label: string;
  /** What stands in place of rows when there are none. */
  none?: ReactNode;
  rows: Row[];
  columns: Column<Row>[];
  rowKey: (row: Row) => string | number;
  onFocusCell?: (row: Row, column: number) => void;
}

const ROW_HEIGHT = 30;
const collator = new Intl.Collator("en-AU", { numeric: true, sensitivity: "base" });
const MOVES: Record<string, [number, number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-15, 0],
  PageDown: [15, 0],
};

/** Blanks go last in either direction. */
function sorted<Row>(rows: Row[], sortBy: (row: Row) => string | number | null, direction: number): Row[] {
  const keyed = rows.map((row) => ({ row, key: sortBy(row) }));
  keyed.sort(({ key: one }, { key: other }) => {
    if (one === null || other === null) return Number(one === null) - Number(other === null);
    return (
      direction *
      (typeof one === "number" && typeof other === "number"
        ? one - other
        : collator.compare(String(one), String(other)))
    );
  });
  return keyed.map(({ row }) => row);
}

/** A sortable table that draws only the rows in view. Arrow keys move between its cells. */
export function DataGrid<Row>({ label, none, rows, columns, rowKey, onFocusCell }: Props<Row>): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [sort, setSort] = useState<{ column: number; direction: 1 | -1 } | null>(null);
  const [active, setActive] = useState({ row: 0, column: 0 });
  const wantsFocus = useRef(false);
  const ordered = useMemo(() => {
    const sortBy = sort && columns[sort.column]?.sortBy;
    return sortBy ? sorted(rows, sortBy, sort.direction) : rows;
  }, [rows, columns, sort]);
  const virtual = useVirtualizer({
    count: ordered.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 16,
  });
  const items = virtual.getVirtualItems();
  const tabRow = items.some((item) => item.index === active.row) ? active.row : items[0]?.index;

  useEffect(() => {
    const cell = wantsFocus.current
      ? scroller.current?.querySelector<HTMLElement>(`[data-cell="${active.row}-${active.column}"]`)
      : null;
    if (!cell) return;
    wantsFocus.current = false;
    const input = cell.querySelector("input");
    (input ?? cell).focus();
    input?.select();
  });

  function onKeyDown(event: KeyboardEvent): void {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "checkbox";
    const move = MOVES[isTyping && event.key === "Enter" ? "ArrowDown" : event.key];
    const row = ordered[active.row];
    if (move) {
      const within = (value: number, size: number): number => Math.max(0, Math.min(size - 1, value));
      const next = {
        row: within(active.row + move[0], ordered.length),
        column: within(active.column + move[1], columns.length),
      };
      if (!items.some((item) => item.index === next.row)) virtual.scrollToIndex(next.row);
      wantsFocus.current = true;
      setActive(next);
      event.preventDefault();
    } else if (row && event.target instanceof HTMLTableCellElement && (event.key === "Enter" || event.key === " ")) {
      columns[active.column]?.open?.(row);
      event.preventDefault();
    }
  }

  const place = (column: Column<Row>, index: number): { className: string; style?: CSSProperties } => ({
    className: [column.kind, column.pinned && "pinned", column.open && "opens"].filter(Boolean).join(" "),
    style: column.pinned ? { left: columns.slice(0, index).reduce((sum, before) => sum + before.width, 0) } : undefined,
  });
  const spacer = (height: number): ReactNode => height > 0 && <tr aria-hidden style={{ height }} />;

  return (
    <div className="grid" ref={scroller}>
      <table
        role="grid"
        aria-label={label}
        aria-rowcount={ordered.length + 1}
        style={{ minWidth: columns.reduce((sum, column) => sum + column.width, 0) }}
      >
        <colgroup>
          {columns.map((column, index) => (
            <col key={index} style={column.grow ? undefined : { width: column.width }} />
          ))}
        </colgroup>
        <thead>
          <tr>
            {columns.map((column, index) => {
              const direction = sort?.column === index ? sort.direction : 0;
              const Arrow = direction > 0 ? ArrowUp : ArrowDown;
              return (
                <th
                  key={index}
                  scope="col"
                  aria-sort={direction ? (direction > 0 ? "ascending" : "descending") : undefined}
                  {...place(column, index)}
                >
                  {column.sortBy ? (
                    <button
                      onClick={() => setSort(direction < 0 ? null : { column: index, direction: direction ? -1 : 1 })}
                    >
                      <span>{column.heading}</span>
                      {direction !== 0 && <Arrow aria-hidden />}
                    </button>
                  ) : (
                    column.heading
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody onKeyDown={onKeyDown}>
          {spacer(items[0]?.start ?? 0)}
          {items.map(({ index }) => {
            const row = ordered[index]!;
            return (
              <tr key={rowKey(row)} aria-rowindex={index + 2}>
                {columns.map((column, at) => (
                  <td
                    key={at}
                    data-cell={`${index}-${at}`}
                    tabIndex={index === tabRow && at === active.column ? 0 : -1}
                    onFocus={() => {
                      setActive({ row: index, column: at });
                      onFocusCell?.(row, at);
                    }}
                    onClick={() => column.open?.(row)}
                    {...place(column, at)}
                  >
                    {column.cell(row)}
                  </td>
                ))}
              </tr>
            );
          })}
          {spacer(virtual.getTotalSize() - (items.at(-1)?.end ?? 0))}
        </tbody>
      </table>
      {ordered.length === 0 && (
        <p className="quiet padded">{none ?? "No row fits the search or filter above. Clear it to see them all."}</p>
      )}
    </div>
  );
}

/** For ordering only: the figure itself stays decimal text. */
export function asNumber(value: string | null | undefined): number | null {
  return !value || Number.isNaN(Number(value)) ? null : Number(value);
}
