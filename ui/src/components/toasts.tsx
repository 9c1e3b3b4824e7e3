import { X } from "lucide-react";
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from "react";

import { diagnosticOf } from "../desk/call";
import { Problem } from "./Problem";

interface Toast {
  body: ReactNode;
  /** It is shown until it is dismissed, or replaced. */
  stays: boolean;
}

const SHOWN_MILLISECONDS = 8000;
const LONGEST_NEWS = 90;
const listeners = new Set<() => void>();
let current: Toast | null = null;

function show(next: Toast | null): void {
  current = next;
  listeners.forEach((listener) => listener());
}

export function toast(message: string): void {
  show({ body: message, stays: message.length > LONGEST_NEWS });
}

/** Stays until it is dismissed. */
export function toastProblem(error: unknown): void {
  const diagnostic = diagnosticOf(error);
  if (diagnostic.code === "cancelled") toast(diagnostic.message);
  else show({ body: <Problem error={diagnostic} />, stays: true });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Short news, in the spare room beside the menus. */
export function News(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => current);
  useEffect(() => {
    if (!shown || shown.stays) return;
    const timer = setTimeout(() => show(null), SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div className="news" role="status">
      {shown && !shown.stays && <span className="toast">{shown.body}</span>}
    </div>
  );
}

/** A problem or a long message. It has a strip of its own, which the screen and any dialog make room for. */
export function Notice(): ReactNode {
  const shown = useSyncExternalStore(subscribe, () => (current?.stays ? current : null));
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const strip = element.current;
    if (!strip) return;
    // As a popover it is not dimmed by an open dialog.
    strip.showPopover?.();
    const room = document.documentElement.style;
    const observer = new ResizeObserver(() => room.setProperty("--notice", `${strip.offsetHeight}px`));
    observer.observe(strip);
    return () => {
      observer.disconnect();
      room.removeProperty("--notice");
    };
  }, [shown]);
  if (!shown) return null;
  return (
    <div ref={element} popover="manual" className="toast notice row" role="status">
      <div className="grow">{shown.body}</div>
      <button className="icon" aria-label="Dismiss" onClick={() => show(null)}>
        <X />
      </button>
    </div>
  );
}
