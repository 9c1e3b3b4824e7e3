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
    if (!shown || shown.isProblem) return;
    // News gives way to the next click, so it never stands between the user and a control.
    const dismiss = (): void => show(null);
    const timer = setTimeout(dismiss, SHOWN_MILLISECONDS);
    window.addEventListener("pointerdown", dismiss);
    return () => {
      clearTimeout(timer);
      window.removeEventListener("pointerdown", dismiss);
    };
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
      {shown?.isProblem && (
        <button className="icon" aria-label="Dismiss" onClick={() => show(null)}>
          <X />
        </button>
      )}
    </div>
  );
}
