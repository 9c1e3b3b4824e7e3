import { X } from "lucide-react";
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from "react";

import { diagnosticOf } from "../desk/call";
import { Problem } from "./Problem";

interface Toast {
  body: ReactNode;
  isProblem: boolean;
}

const SHOWN_MILLISECONDS = 5000;
const listeners = new Set<() => void>();
let current: Toast | null = null;

function show(next: Toast | null): void {
  current = next;
  listeners.forEach((listener) => listener());
}

export function toast(message: string): void {
  show({ body: message, isProblem: false });
}

/** Stays until it is dismissed. */
export function toastProblem(error: unknown): void {
  const diagnostic = diagnosticOf(error);
  if (diagnostic.code === "cancelled") toast(diagnostic.message);
  else show({ body: <Problem error={diagnostic} />, isProblem: true });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function Toasts(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => current);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // As a popover it stands above any open dialog.
    if (shown) element.current?.togglePopover?.(false);
    element.current?.togglePopover?.(shown !== null);
    const timer = shown && !shown.isProblem ? setTimeout(() => show(null), SHOWN_MILLISECONDS) : undefined;
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div
      ref={element}
      popover="manual"
      className={`toast ${shown?.isProblem ? "bad" : ""}`}
      role="status"
      hidden={!shown}
    >
      <div>{shown?.body}</div>
      <button className="icon" aria-label="Dismiss" onClick={() => show(null)}>
        <X />
      </button>
    </div>
  );
}
