import type { Rulebook, Settings } from "../../desk/types";

/** What each part of the Round form works with. */
export interface Draft {
  settings: Settings;
  rulebook: Rulebook;
  change: (changes: Partial<Settings>) => void;
}

/** An id made from a name, which is none of `taken`. */
export function idFor(name: string, taken: string[], separator = "_"): string {
  const words = name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["item"];
  const stem = words.join(separator).replace(/^(?=\d)/, `n${separator}`);
  let id = stem;
  for (let turn = 2; taken.includes(id); turn++) id = `${stem}${separator}${turn}`;
  return id;
}

/** `list` with `changes` made to the entry that has `id`, which is added if there is none. */
export function upsert<T extends { id: string }>(list: T[], id: string, changes: Partial<T>): T[] {
  const complete = list.some((entry) => entry.id === id) ? list : [...list, { id } as T];
  return complete.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry));
}

export function without<T extends { id: string }>(list: T[], id: string): T[] {
  return list.filter((entry) => entry.id !== id);
}

export function listOf(text: string): string[] {
  return text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** Whether tenderers state a price, rather than charges from which one is worked out. */
export function statesPrices(rulebook: Rulebook): boolean {
  return rulebook.fields.some(({ id }) => id === "price");
}
