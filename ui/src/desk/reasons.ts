import type { Diagnostic } from "./types";

/** A change that is waiting for its reason. `answer` is given `null` if the user thinks better of it. */
export interface Asking {
  about: Diagnostic;
  answer: (reason: string | null) => void;
}

const listeners = new Set<() => void>();
let waiting: Asking[] = [];

function set(next: Asking[]): void {
  waiting = next;
  listeners.forEach((listener) => listener());
}

export function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function asking(): Asking | undefined {
  return waiting[0];
}

export function askReason(about: Diagnostic): Promise<string | null> {
  return new Promise((resolve) => {
    const own: Asking = {
      about,
      answer: (reason) => {
        set(waiting.filter((other) => other !== own));
        resolve(reason);
      },
    };
    set([...waiting, own]);
  });
}
