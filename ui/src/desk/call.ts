import { invoke } from "@tauri-apps/api/core";

import { askReason } from "./reasons";
import type { Calls, Diagnostic } from "./types";

export type Name = keyof Calls;
export type Args<N extends Name> = Calls[N]["args"];
export type Result<N extends Name> = Calls[N]["result"];

/** A refusal by the desk, with its place and remedy. */
export class Refusal extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** For a form that is not ready to send. */
export function refusal(message: string, hint: string): Refusal {
  return new Refusal({ code: "value", place: null, message, hint });
}

export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof Refusal) return error.diagnostic;
  if (typeof error === "object" && error !== null && "code" in error && "hint" in error) return error as Diagnostic;
  return { code: "internal", place: null, message: String(error), hint: null };
}

/** Sends one call. `because` is the reason for a change that the evaluation report will list. */
export async function send<N extends Name>(name: N, args: Args<N>, because?: string): Promise<Result<N>> {
  try {
    return await invoke<Result<N>>("desk", { name, args: { ...args, because } });
  } catch (error) {
    throw new Refusal(diagnosticOf(error));
  }
}

/** Calls the desk, and asks the user for a reason if the desk wants one. */
export async function call<N extends Name>(name: N, args: Args<N>): Promise<Result<N>> {
  try {
    return await send(name, args);
  } catch (error) {
    const about = diagnosticOf(error);
    if (about.code !== "reason") throw error;
    const because = await askReason(about);
    if (because !== null) return send(name, args, because);
    throw new Refusal({ code: "cancelled", place: null, message: "Nothing was changed.", hint: null });
  }
}
