import { Gauge } from "lucide-react";
import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { DataGrid, type Column } from "../../components/DataGrid";
import { Dialog } from "../../components/Dialog";
import { Badge, Empty } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { chooseFiles } from "../../desk/files";
import { useAction, useDesk } from "../../desk/hooks";
import type { ChannelCoverage, FileRef } from "../../desk/types";
import { figure, when } from "../../format";
import { useInspect } from "../../screens/offer/inspect";

function Faults({ channel, onClose }: { channel: ChannelCoverage; onClose: () => void }): ReactNode {
  const rows = [
    ...channel.gaps.map(({ from, to }) => ["Missing", when(from), when(to)]),
    ...channel.not_actual.map(({ from, to }) => ["Not actual", when(from), when(to)]),
  ];
  return (
    <Dialog
      title={channel.id}
      subtitle="Any of these stops a calculation that needs it, until you add actual readings or record a decision."
      onClose={onClose}
    >
      <div className="scroll" tabIndex={0} role="region" aria-label="Gaps and substitutes">
        <Rows headings={["Readings", "From", "To"]} rows={rows} none="Every reading is there, and actual." />
      </div>
    </Dialog>
  );
}

export function MeterData({ id, files }: { id: string; files: FileRef[] }): ReactNode {
  const coverage = useDesk("meter_coverage", { id });
  const { dialog, open, onClose } = useDialogs();
  const inspect = useInspect();
  const act = useAction(async (removing?: FileRef) => {
    if (removing) return call("remove_meter_file", { id, file: removing.sha256 });
    const paths = await chooseFiles("Add meter files");
    if (paths.length > 0) await call("add_meter_files", { id, paths });
  });
  const add = (
    <button className={files.length > 0 ? undefined : "primary"} onClick={() => act.mutate(undefined)}>
      Add meter files…
    </button>
  );
  const counted = (heading: string, value: (row: ChannelCoverage) => number): Column<ChannelCoverage> => ({
    heading,
    width: 96,
    kind: "figure",
    cell: (row) => figure(value(row), 0),
    sortBy: value,
  });
  const isWhole = (row: ChannelCoverage): boolean => row.gaps.length + row.not_actual.length === 0;
  const columns: Column<ChannelCoverage>[] = [
    { heading: "Channel", width: 150, grow: true, cell: (row) => row.id, sortBy: (row) => row.id },
    { heading: "First day", width: 105, cell: (row) => when(row.first), sortBy: (row) => row.first },
    { heading: "Last day", width: 105, cell: (row) => when(row.last), sortBy: (row) => row.last },
    { heading: "Minutes", width: 76, kind: "figure", cell: (row) => row.minutes.join(", ") },
    counted("Readings", (row) => row.intervals),
    counted("Not actual", (row) => row.intervals - row.actual),
    counted("Half hours missing", (row) => row.missing_half_hours),
    {
      heading: "Energy (kWh)",
      width: 130,
      kind: "figure",
      cell: (row) => figure(row.kwh, 0),
      sortBy: (row) => Number(row.kwh),
    },
    {
      heading: "Standing",
      width: 160,
      cell: (row) => (
        <Badge tone={isWhole(row) ? "good" : "warn"}>{isWhole(row) ? "Whole and actual" : "Gaps or substitutes"}</Badge>
      ),
      sortBy: (row) => Number(isWhole(row)),
      open: (row) => open(<Faults channel={row} onClose={onClose} />),
    },
  ];
  return (
    <>
      <Problem error={act.error ?? coverage.error} />
      {files.length === 0 ? (
        <Empty icon={Gauge} title="No meter data yet" actions={add}>
          Add NEM12 files, plain or zipped, or a table from a meter portal. A baseline needs the weeks before each
          activation as well as its own day.
        </Empty>
      ) : (
        <>
          <div className="row wraps">
            {add}
            {files.map((file) => (
              <span key={file.sha256} className="chip">
                <button className="link" onClick={() => inspect({ kind: "file", file })}>
                  {file.name}
                </button>
                <button className="link" aria-label={`Remove ${file.name}`} onClick={() => act.mutate(file)}>
                  Remove
                </button>
              </span>
            ))}
          </div>
          {coverage.data && coverage.data.warnings.length > 0 && (
            <div className="scroll stack brief" tabIndex={0} role="region" aria-label="Warnings">
              {coverage.data.warnings.map((warning, index) => (
                <Problem key={index} error={warning} />
              ))}
            </div>
          )}
          {coverage.data && (
            <DataGrid
              none="These files hold no readings."
              label="Channels"
              rows={coverage.data.channels}
              columns={columns}
              rowKey={(row) => row.id}
            />
          )}
        </>
      )}
      {dialog}
    </>
  );
}
