import { getCurrentWebview } from "@tauri-apps/api/webview";
import { useEffect, useState } from "react";

import { useCommands } from "./commands";

const SIZES = [0.8, 0.9, 1, 1.1, 1.25, 1.5];
const KEPT_AS = "zoom";

/** Puts the size of the text in the View menu, and remembers it. */
export function useZoom(): void {
  const [size, setSize] = useState(() => SIZES.find((own) => String(own) === localStorage.getItem(KEPT_AS)) ?? 1);
  useEffect(() => {
    localStorage.setItem(KEPT_AS, String(size));
    void getCurrentWebview().setZoom(size);
  }, [size]);
  const step = (by: number): void => setSize((now) => SIZES[SIZES.indexOf(now) + by] ?? now);
  const common = { menu: "View", group: 2, isAlways: true } as const;
  useCommands([
    { ...common, name: "Zoom in", keys: "Ctrl+=", run: () => step(1) },
    { ...common, name: "Zoom out", keys: "Ctrl+-", run: () => step(-1) },
    { ...common, name: "Actual size", keys: "Ctrl+0", run: () => setSize(1) },
  ]);
}
