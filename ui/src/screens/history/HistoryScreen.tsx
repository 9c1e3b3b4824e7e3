import { useMemo, useState, type ReactNode } from "react";

import { DataGrid, type Column } from "../../components/DataGrid";
import { Dialog } from "../../components/Dialog";
import { SearchBox, matches } from "../../components/inputs";
import { Badge, Screen } from "../../components/parts";
import { call } from "../../desk/call";
import { saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { HistoryEntry } from "../../desk/types";
import { byWhom, stampTime } from "../../format";
import { Backups } from "./Backups";
import { VerifyDialog } from "./VerifyDialog";

export function HistoryScreen({ path }: { path: string }): ReactNode {
  const history = useDesk("history", {}).data;
  const [search, setSearch] = useState("");
  const [open, setOpen] = useState<HistoryEntry>();
  const [isVerifying, setVerifying] = useState(false);
  const exportHistory = useCommand(() => saveAs("History.xlsx", (out) => call("export_history", { out })));
  const rows = useMemo(
    () => history?.filter((line) => matches(search, line.summary, line.stamp.who)).reverse() ?? [],
    [history, search],
  );
  const columns: Column<HistoryEntry>[] = [
    {
      heading: "Entry",
      width: 64,
      kind: "figure",
      cell: (line) => line.stamp.entry,
      sortBy: (line) => line.stamp.entry,
    },
    { heading: "When", width: 170, cell: (line) => stampTime(line.stamp.at) },
    { heading: "Who", width: 160, cell: (line) => line.stamp.who, sortBy: (line) => line.stamp.who },
    {
      heading: "Change",
      width: 300,
      grow: true,
      cell: (line) => (
        <>
          {line.undone && <Badge tone="plain">Undone</Badge>} {line.summary}
        </>
      ),
      open: setOpen,
    },
  ];
  return (
    <Screen
      title="History"
      actions={
        <>
          <SearchBox label="Find a change" value={search} onChange={setSearch} />
          <button onClick={() => setVerifying(true)}>Verify…</button>
          <button onClick={() => exportHistory()}>Export…</button>
          <Backups path={path} />
        </>
      }
    >
      <p className="quiet">
        Every change, newest first. Nothing is ever removed: an undo is recorded as a change of its own.
      </p>
      {history && <DataGrid label="History" rows={rows} columns={columns} rowKey={(line) => line.stamp.entry} />}
      {open && (
        <Dialog title={`Entry ${open.stamp.entry}`} subtitle={byWhom(open.stamp)} onClose={() => setOpen(undefined)}>
          <p className="scroll">{open.summary}</p>
          <small>Hash {open.hash}</small>
        </Dialog>
      )}
      {isVerifying && <VerifyDialog onClose={() => setVerifying(false)} />}
    </Screen>
  );
}
