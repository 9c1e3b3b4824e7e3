import { useIsFetching, useIsMutating } from "@tanstack/react-query";
import { useEffect, useState, type ReactNode } from "react";

import { call } from "../desk/call";
import type { ProgressReport } from "../desk/types";

const POLL_MILLISECONDS = 400;

/** Shows work that is taking a while, with a way to stop it where the work allows that. */
export function Busy(): ReactNode {
  const isFetching = useIsFetching() > 0;
  const isBusy = useIsMutating() > 0 || isFetching;
  const [report, setReport] = useState<ProgressReport | null>(null);
  useEffect(() => {
    if (!isBusy) return;
    const timer = setInterval(() => void call("progress", {}).then(setReport), POLL_MILLISECONDS);
    return () => {
      clearInterval(timer);
      setReport(null);
    };
  }, [isBusy]);
  if (!isBusy || !report || (report.total === 0 && !isFetching)) return null;
  return (
    <div className="busy row" role="status">
      <progress
        aria-label="Progress"
        value={report.total > 1 ? report.done : undefined}
        max={report.total || undefined}
      />
      <span>{report.doing || "Working"}…</span>
      {report.total > 0 && <button onClick={() => void call("cancel", {})}>Cancel</button>}
    </div>
  );
}
