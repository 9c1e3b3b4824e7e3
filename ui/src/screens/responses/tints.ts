import type { FileReading, FileReport, Role } from "../../desk/types";
import { placeOf, type Place } from "../../format";

export const ROLE_NAMES: Record<Role, string> = {
  heading: "Heading",
  value: "Answer",
  item: "Item",
  total: "Total",
  note: "Note",
  kept: "Kept, not read",
  withdrawn: "Struck out",
  hidden: "Hidden",
  unplaced: "Not accounted for",
};

/** The cell that a notice is about, which ends its place. */
export function cellOf(fileName: string, place: string | null): Place | undefined {
  const rest = place?.slice(fileName.length + 2) ?? "";
  return /^(.*!)?[A-Z]+\d+$/s.test(rest) ? placeOf(rest) : undefined;
}

interface Tints {
  /** The classes of a cell. */
  of: (row: number, column: number) => string | undefined;
  /** The roles that the sheet has, for its legend. */
  roles: Role[];
}

/** Colours each cell of a sheet by its role, and marks those in doubt. */
export function tintsOf(file: FileReport, reading: FileReading, doubted: Place[], sheet: string): Tints {
  const runs = reading.roles[reading.sheets.indexOf(sheet)] ?? [];
  const rows = new Map<number, typeof runs>();
  for (const run of runs) {
    const row = rows.get(run[0]) ?? [];
    row.push(run);
    rows.set(run[0], row);
  }
  const marks = new Map<string, string>();
  const mark = (at: Place | undefined, classes: string): void => {
    if (at?.sheet === sheet) marks.set(`${at.row},${at.column}`, classes);
  };
  for (const notice of file.notices) if (notice.code === "value") mark(cellOf(file.name, notice.place), "doubtful");
  for (const at of doubted) mark(at, "doubtful");
  for (const { cell, meaning } of reading.tables.flatMap((table) => table.slots))
    if (meaning.kind !== "other") mark(placeOf(cell), `role-heading ${meaning.kind}`);
  const roleAt = (row: number, column: number): string | undefined => {
    const run = rows.get(row)?.find(([, first, last]) => first <= column && column <= last);
    return run && `role-${run[3]}`;
  };
  const present = new Set(runs.map((run) => run[3]));
  return {
    of: (row, column) => marks.get(`${row},${column}`) ?? roleAt(row, column),
    roles: (Object.keys(ROLE_NAMES) as Role[]).filter((role) => present.has(role)),
  };
}
