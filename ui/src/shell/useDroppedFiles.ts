import { getCurrentWebview } from "@tauri-apps/api/webview";
import { useEffect, useEffectEvent, useState } from "react";

/** Calls `onDrop` with files dropped anywhere on the window. Returns whether some are being held over it. */
export function useDroppedFiles(onDrop: (paths: string[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  const dropped = useEffectEvent(onDrop);
  useEffect(() => {
    const listening = getCurrentWebview().onDragDropEvent(({ payload }) => {
      setOver(payload.type === "enter" || payload.type === "over");
      if (payload.type === "drop" && payload.paths.length > 0) dropped(payload.paths);
    });
    return () => void listening.then((stop) => stop());
  }, []);
  return isOver;
}
