import { useState, type ReactNode } from "react";

import { DataGrid, asNumber, type Column } from "../../components/DataGrid";
import { CommitInput, Labelled, Select } from "../../components/inputs";
import { Badge } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { call } from "../../desk/call";
import { useAction, useDesk } from "../../desk/hooks";
import type { Criterion, GivenScore, ScoreEntry, ScoreRow } from "../../desk/types";
import { figure } from "../../format";
import { offerColumns, statusColumn, useInspect } from "../offer/inspect";
import { GivenScores } from "../panel/ModerationTab";

const LEADING_COLUMNS = 3;

interface DetailProps {
  row: ScoreRow;
  criterion: Criterion;
  entries: GivenScore[];
  own?: GivenScore;
  onReason: (reason: string) => void;
}

function ScoreDetail({ row, criterion, entries, own, onReason }: DetailProps): ReactNode {
  return (
    <>
      <div>
        <h2>{criterion.name}</h2>
        <p className="quiet">{`${row.id}, ${row.tenderer}`}</p>
      </div>
      {criterion.guidance && <p>{criterion.guidance}</p>}
      <Labelled label="Reason for your score" hint={!own && "Enter a score first."}>
        <CommitInput key={row.id + criterion.id} disabled={!own} value={own?.reason ?? ""} onCommit={onReason} />
      </Labelled>
      {own?.stale && <button onClick={() => onReason(own.reason)}>My score still stands</button>}
      <GivenScores scores={entries} />
    </>
  );
}

/** One evaluator's scores in a grid to type into, beside the score that counts. */
export function ScoreEntryTab(): ReactNode {
  const inspect = useInspect();
  const sheet = useDesk("score_sheet", {}).data;
  const who = useDesk("start", {}).data?.preferences.who;
  const [chosen, setChosen] = useState<string>();
  const [selected, setSelected] = useState<{ offer: string; index: number }>();
  const save = useAction((entry: ScoreEntry) => call("score", { entry }));
  if (!sheet || who === undefined) return null;

  const evaluator = chosen ?? who;
  const ownScore = (row: ScoreRow, index: number): GivenScore | undefined =>
    row.cells[index]?.entries.find((entry) => entry.evaluator.toLowerCase() === evaluator.toLowerCase());
  const record = (row: ScoreRow, criterion: Criterion, score: string, reason: string): void =>
    save.mutate({ offer: row.id, criterion: criterion.id, evaluator, score, reason });
  const scoreColumn = (criterion: Criterion, index: number): Column<ScoreRow> => ({
    heading: `${criterion.name} (out\u00a0of\u00a0${criterion.out_of})`,
    width: 116,
    sortBy: (row) => asNumber(row.cells[index]?.score),
    cell: (row) => {
      const [own, cell] = [ownScore(row, index), row.cells[index]];
      return (
        <span className="score">
          <CommitInput
            className="figure"
            aria-label={`${row.id}, ${criterion.name}`}
            value={own?.score ?? ""}
            onCommit={(score) => record(row, criterion, score, own?.reason ?? "")}
          />
          {cell?.entries.some((entry) => entry.stale) ? (
            <Badge tone="warn">Review</Badge>
          ) : (
            <span className="quiet figure">{figure(cell?.score)}</span>
          )}
        </span>
      );
    },
  });
  const columns = [
    ...offerColumns<ScoreRow>(inspect, "answers", 150),
    statusColumn<ScoreRow>(inspect),
    ...sheet.criteria.map(scoreColumn),
  ];
  const names = [...new Set([who, evaluator, ...sheet.evaluators])];
  const row = sheet.rows.find(({ id }) => id === selected?.offer);
  const index = selected?.index ?? -1;
  const [criterion, own] = [sheet.criteria[index], row && ownScore(row, index)];
  return (
    <>
      <div className="row">
        <label className="row">
          Scoring as
          <Select value={evaluator} options={names.map((name) => [name, name])} onChange={setChosen} />
        </label>
        <CommitInput
          aria-label="Another evaluator's name"
          placeholder="Or type another name"
          value=""
          onCommit={(name) => name && setChosen(name)}
        />
        <span className="quiet">
          The grey figure is the one that counts: the consensus from Moderation, else the mean.
        </span>
      </div>
      <Problem error={save.error} />
      <div className="split">
        <DataGrid
          none="No offer is ready to score. Resolve what holds them back under Checks."
          label="Scores"
          rows={sheet.rows}
          columns={columns}
          rowKey={({ id }) => id}
          onFocusCell={({ id }, column) => setSelected({ offer: id, index: column - LEADING_COLUMNS })}
        />
        <aside className="side scroll stack" aria-label="The chosen score">
          {row && criterion ? (
            <ScoreDetail
              {...{ row, criterion, own }}
              entries={row.cells[index]?.entries ?? []}
              onReason={(reason) => record(row, criterion, own?.score ?? "", reason)}
            />
          ) : (
            <p className="quiet">
              Type a score and press Enter. Its guidance, its reason and the other evaluators' scores appear here.
            </p>
          )}
        </aside>
      </div>
    </>
  );
}
