import { open, save } from "@tauri-apps/plugin-dialog";

import { toast } from "../components/toasts";
import type { Destination } from "./types";

const TYPE_NAMES: Record<string, string> = {
  tender: "Tenderdesk round",
  tenderpack: "Evaluator's pack",
  tenderreturn: "Evaluator's return",
  xlsx: "Excel workbook",
  docx: "Word document",
  ics: "Calendar",
  pdf: "PDF document",
  toml: "Rulebook",
};

function filters(extension?: string): { name: string; extensions: string[] }[] {
  const name = TYPE_NAMES[extension ?? ""];
  return extension && name ? [{ name, extensions: extension === "docx" ? ["docx", "dotx"] : [extension] }] : [];
}

export function baseName(path: string): string {
  return path.split(/[\\/]/).pop() ?? path;
}

export function chooseFile(title: string, extension?: string): Promise<string | null> {
  return open({ title, filters: filters(extension) });
}

export function chooseRound(): Promise<string | null> {
  return open({ title: "Open a round", filters: [{ name: "Round or pack", extensions: ["tender", "tenderpack"] }] });
}

/** Starts in the folder of the file `beside`. */
export function chooseFolder(title: string, beside: string): Promise<string | null> {
  return open({ title, directory: true, defaultPath: beside.slice(0, -baseName(beside).length) || undefined });
}

export async function chooseFiles(title: string, directory = false): Promise<string[]> {
  return (await open({ title, multiple: true, directory })) ?? [];
}

/** Asks where to save. The system's dialog gets consent to replace a file, but only for the very name it returns. */
export async function chooseDestination(suggested: string): Promise<Destination | null> {
  const name = suggested.replace(/[<>:"/\\|?*]+/g, " ").replace(/\s+/g, " ");
  const extension = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase();
  const path = await save({ title: "Save as", defaultPath: name, filters: filters(extension) });
  if (path === null) return null;
  const isComplete = !extension || path.toLowerCase().endsWith(`.${extension}`);
  return { path: isComplete ? path : `${path}.${extension}`, replace: isComplete };
}

export async function saveAs(suggested: string, write: (out: Destination) => Promise<unknown>): Promise<void> {
  const out = await chooseDestination(suggested);
  if (!out) return;
  await write(out);
  toast(`Saved ${baseName(out.path)}.`);
}
