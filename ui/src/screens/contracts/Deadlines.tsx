import type { ReactNode } from "react";

import { Badge } from "../../components/parts";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import { when } from "../../format";

export function Deadlines(): ReactNode {
  const deadlines = useDesk("deadlines", {}).data;
  const exportCalendar = useCommand(() => saveAs("Deadlines.ics", (out) => call("export_deadlines", { out })));
  if (!deadlines) return null;
  const rows = deadlines.map(({ date, business_days, overdue, what }) => [
    when(date),
    overdue ? <Badge tone="bad">Overdue</Badge> : business_days,
    what,
  ]);
  return (
    <>
      <div className="row">
        <button disabled={rows.length === 0} onClick={() => exportCalendar()}>
          Export as a calendar…
        </button>
      </div>
      <div className="scroll" tabIndex={0} role="region" aria-label="Deadlines">
        <Rows
          headings={["Date", ">Business days", "What"]}
          rows={rows}
          none="Nothing is due. The closing time, questions, conditions and guarantees put their dates here."
        />
      </div>
    </>
  );
}
