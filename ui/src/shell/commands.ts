// What the menus offer. Each part of the window lends its own commands while it is on screen.

import { useEffect, useEffectEvent, useId, useSyncExternalStore } from "react";

export const MENUS = ["File", "Edit", "View", "Help"] as const;

export interface Command {
  menu: (typeof MENUS)[number];
  /** Orders the menu. A line stands between groups. */
  group: number;
  name: string;
  /** Such as `Ctrl+O` or `F1`. */
  keys?: string;
  isDisabled?: boolean;
  /** It works even while a dialog is open. */
  isAlways?: boolean;
  run: () => void;
}

const lent = new Map<string, Command[]>();
const listeners = new Set<() => void>();
let all: Command[] = [];

function publish(): void {
  all = [...lent.values()].flat().sort((one, other) => one.group - other.group);
  listeners.forEach((listener) => listener());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useCommands(commands: Command[]): void {
  const id = useId();
  const run = useEffectEvent((place: number) => commands[place]?.run());
  const described = JSON.stringify(commands);
  useEffect(() => {
    const own = JSON.parse(described) as Command[];
    lent.set(
      id,
      own.map((command, place) => ({ ...command, run: () => run(place) })),
    );
    publish();
    return () => {
      lent.delete(id);
      publish();
    };
  }, [id, described]);
}

export function useAllCommands(): Command[] {
  return useSyncExternalStore(subscribe, () => all);
}

/** Keys with which a browser reloads, leaves, prints or searches the page. Each would lose a form, or confuse. */
const BROWSER_KEYS =
  /^((Ctrl\+)?(Shift\+)?F[357]|Ctrl\+(Shift\+)?[RPFGJUS]|Alt\+(Home|ArrowLeft|ArrowRight)|Browser\w+)$/;

function keysOf({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string {
  const name = key === "+" ? "=" : key.length === 1 ? key.toUpperCase() : key;
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && key !== "+" && "Shift"];
  return [...held.filter(Boolean), name].join("+");
}

function isTyping({ target }: Event): boolean {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

/** Starts listening for shortcuts, and keeps the browser's own keys and menu from acting. */
export function listenForKeys(): void {
  window.addEventListener("keydown", (event) => {
    const keys = keysOf(event);
    if (BROWSER_KEYS.test(keys)) event.preventDefault();
    const command = all.find((own) => own.keys === keys);
    if (!command || (keys === "Ctrl+Z" && isTyping(event))) return;
    event.preventDefault();
    if (!command.isDisabled && (command.isAlways || !document.querySelector("dialog"))) command.run();
  });
  // WebKit leaves a control where it is if Tab reaches it beyond the side of a wide table.
  window.addEventListener("keyup", ({ key }) => {
    if (key === "Tab") document.activeElement?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
  // Over a box or a selection it offers Copy and Paste. Anywhere else it offers Refresh and Back.
  window.addEventListener("contextmenu", (event) => {
    if (!isTyping(event) && !document.getSelection()?.toString()) event.preventDefault();
  });
}
