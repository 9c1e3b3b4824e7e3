import { Download, FolderOpen, Inbox, PencilLine, RefreshCw, Upload } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";

import { DataGrid, asNumber, type Column } from "../../components/DataGrid";
import { SearchBox, matches } from "../../components/inputs";
import { Badge, Empty, Screen } from "../../components/parts";
import { call } from "../../desk/call";
import { baseName, chooseFiles, saveAs } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { FieldType, ListColumn, ListRow, Terms } from "../../desk/types";
import { count, figure, isNumeric, when } from "../../format";
import { offerColumns, statusColumn, useInspect, type Inspect } from "../offer/inspect";
import { EnterOffer } from "./EnterOffer";
import { ReadAgain } from "./ReadAgain";
import { Waiting } from "./Waiting";

const WIDTHS: Partial<Record<FieldType, number>> = { region: 60, "yes-no": 90, power: 76, choice: 196 };

function valueColumn({ key, heading, kind }: ListColumn, index: number, inspect: Inspect): Column<ListRow> {
  const text = (value: string): string =>
    isNumeric(kind) && asNumber(value) !== null ? figure(value, kind === "money" ? 2 : 0, 6) : when(value);
  return {
    heading,
    width: WIDTHS[kind] ?? (isNumeric(kind) ? 104 : 156),
    kind: isNumeric(kind) ? "figure" : undefined,
    cell: (row) => text(row.values[index] ?? ""),
    sortBy: (row) => (isNumeric(kind) ? asNumber(row.values[index]) : (row.values[index] ?? null)),
    open: (row) => inspect({ kind: "answer", offer: row.id, key }),
  };
}

function sourceColumn(inspect: Inspect): Column<ListRow> {
  return {
    heading: "Source",
    width: 112,
    cell: (row) => {
      if (row.proposed > 0) return <Badge tone="warn">{row.proposed} to confirm</Badge>;
      if (row.unreadable > 0) return <Badge tone="warn">{row.unreadable} unreadable</Badge>;
      return row.revised ? (
        <Badge tone="info">Revised</Badge>
      ) : (
        <span className="quiet" title={row.file ?? ""}>
          {baseName(row.file ?? "By hand")}
        </span>
      );
    },
    sortBy: (row) => (row.unreadable + row.proposed > 0 ? "" : row.file),
    open: (row) =>
      inspect({ kind: "offer", offer: row.id, tab: row.unreadable + row.proposed > 0 ? "answers" : "files" }),
  };
}

export function ResponsesScreen({ terms, onFiles }: { terms: Terms; onFiles: (paths: string[]) => void }): ReactNode {
  const inspect = useInspect();
  const list = useDesk("offers", {}).data;
  const [search, setSearch] = useState("");
  const [isEntering, setEntering] = useState(false);
  const [isRereading, setRereading] = useState(false);
  const hasOlderReading = useDesk("has_older_reading", {}).data;
  const saveForm = useCommand(() =>
    saveAs(`Response form - ${terms.settings.title}.xlsx`, (out) => call("export_form", { out })),
  );
  const rows = useMemo(
    () => list?.rows.filter((row) => matches(search, row.id, row.tenderer, row.file ?? "")) ?? [],
    [list, search],
  );
  const columns = useMemo(() => {
    const values = list?.columns.map((column, index) => valueColumn(column, index, inspect)) ?? [];
    return [
      ...offerColumns<ListRow>(inspect, "answers", 160),
      ...values,
      statusColumn<ListRow>(inspect),
      sourceColumn(inspect),
    ];
  }, [list, inspect]);
  const importFiles = (
    <button className="primary" onClick={() => void chooseFiles("Import responses").then(onFiles)}>
      <Upload aria-hidden /> Import files…
    </button>
  );
  const actions = (
    <>
      <button onClick={() => saveForm()}>
        <Download aria-hidden /> Response form
      </button>
      <button onClick={() => setEntering(true)}>
        <PencilLine aria-hidden /> Enter by hand
      </button>
      <button onClick={() => void chooseFiles("Import a folder of responses", true).then(onFiles)}>
        <FolderOpen aria-hidden /> Import a folder…
      </button>
      {list?.rows.length !== 0 && importFiles}
    </>
  );
  return (
    <Screen title="Responses" actions={actions}>
      {list?.rows.length === 0 && (
        <Empty icon={Inbox} title="Drop the responses here" actions={importFiles}>
          Excel, OpenDocument, CSV and Word files, or a folder or zip of them. You see how each was understood before
          anything is saved. If the round is not yet open, send tenderers the response form.
        </Empty>
      )}
      {list && list.rows.length > 0 && (
        <>
          {hasOlderReading && (
            <div className="row banner">
              <span className="grow">
                An earlier release read these responses. Their values stand until you choose otherwise.
              </span>
              <button onClick={() => setRereading(true)}>See what would differ…</button>
            </div>
          )}
          <Waiting />
          <div className="row">
            <SearchBox label="Find an offer" value={search} onChange={setSearch} />
            <span className="quiet grow">
              {count(rows.length, "offer")}. Choose a value to see its cell, or a tenderer to see the whole offer.
            </span>
            {list.references.map(([name, price]) => (
              <Badge key={name} tone="plain">{`${name}: ${price || "no price"}`}</Badge>
            ))}
            <button className="flat" onClick={() => setRereading(true)}>
              <RefreshCw aria-hidden /> Read again…
            </button>
          </div>
          <DataGrid label="Offers" rows={rows} columns={columns} rowKey={(row) => row.id} />
        </>
      )}
      {isRereading && <ReadAgain onClose={() => setRereading(false)} />}
      {isEntering && <EnterOffer terms={terms} onClose={() => setEntering(false)} />}
    </Screen>
  );
}
