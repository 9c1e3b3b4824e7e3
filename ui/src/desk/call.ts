import { invoke } from "@tauri-apps/api/core";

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

export async function call<N extends Name>(name: N, args: Args<N>): Promise<Result<N>> {
  try {
    return await invoke<Result<N>>("desk", { name, args });
  } catch (error) {
    throw new Refusal(diagnosticOf(error));
  }
}
