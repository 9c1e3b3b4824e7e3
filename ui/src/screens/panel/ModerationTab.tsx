import { useState, type ReactNode } from "react";

import { DataGrid, asNumber, type Column } from "../../components/DataGrid";
import { FormDialog, TextField } from "../../components/FormDialog";
import { Tick } from "../../components/inputs";
import { Badge } from "../../components/parts";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Exact, GivenScore, ModerationLine } from "../../desk/types";
import { count, figure } from "../../format";
import { Citations } from "../reading/Passages";
import { useInspect } from "../offer/inspect";

export function GivenScores({ scores }: { scores: GivenScore[] }): ReactNode {
  const inspect = useInspect();
  return scores.map(({ evaluator, score, reason, stale, citations }) => (
    <div key={evaluator} className="given">
      <strong>{evaluator === "consensus" ? "Panel consensus" : evaluator}</strong>
      <strong className="figure">{score}</strong>
      <div className="quiet">
        {stale && <Badge tone="warn">Before a change</Badge>} {reason}
        <Citations citations={citations} onOpen={(spot) => inspect({ kind: "file", file: spot.file, spot })} />
      </div>
    </div>
  ));
}

function ConsensusDialog({ line, onClose }: { line: ModerationLine; onClose: () => void }): ReactNode {
  const [score, setScore] = useState(line.consensus?.score ?? "");
  const [reason, setReason] = useState(line.consensus?.reason ?? "");
  const entry = { offer: line.offer, criterion: line.criterion, evaluator: "consensus", score, reason };
  return (
    <FormDialog
      title={line.name}
      subtitle={`${line.offer}, ${line.tenderer}`}
      action="Record consensus"
      onSubmit={() => call("score", { entry })}
      onClose={onClose}
    >
      <GivenScores scores={line.scores} />
      <TextField
        autoFocus
        label={`Consensus score (out of ${line.out_of})`}
        hint="It replaces the mean. Leave it empty to go back to the mean."
        value={score}
        onChange={setScore}
      />
      <TextField label="Reason" value={reason} onChange={setReason} />
    </FormDialog>
  );
}

export function ModerationTab(): ReactNode {
  const view = useDesk("moderation", {}).data;
  const [onlyWide, setOnlyWide] = useState(false);
  const [open, setOpen] = useState<ModerationLine>();
  if (!view) return null;
  const figures = (
    heading: string,
    value: (line: ModerationLine) => Exact | null | undefined,
  ): Column<ModerationLine> => ({
    heading,
    width: 92,
    kind: "figure",
    cell: (line) => figure(value(line), 0, 2),
    sortBy: (line) => asNumber(value(line)),
    open: setOpen,
  });
  const columns: Column<ModerationLine>[] = [
    {
      heading: "Offer",
      width: 210,
      pinned: true,
      cell: (line) => `${line.offer}, ${line.tenderer}`,
      sortBy: (line) => line.offer,
      open: setOpen,
    },
    {
      heading: "Criterion",
      width: 190,
      grow: true,
      cell: (line) => line.name,
      sortBy: (line) => line.name,
      open: setOpen,
    },
    ...view.evaluators.map(({ name }) =>
      figures(name, (line) => line.scores.find((given) => given.evaluator === name)?.score),
    ),
    figures("Mean", (line) => line.mean),
    {
      ...figures("Spread", (line) => line.spread),
      cell: (line) => (
        <>
          {line.flagged && <Badge tone={line.consensus ? "plain" : "warn"}>Wide</Badge>} {figure(line.spread, 0, 2)}
        </>
      ),
    },
    figures("Consensus", (line) => line.consensus?.score),
  ];
  const unsettled = view.lines.filter((line) => line.flagged && !line.consensus).length;
  const late = view.evaluators.filter((member) => member.unfinished.length > 0).map(({ name }) => name);
  return (
    <>
      <div className="row">
        <Tick checked={onlyWide} onChange={setOnlyWide}>
          Only spreads of 30% of the scale or more
        </Tick>
        <span className="quiet grow figure">
          {count(unsettled, "wide spread")} without a consensus.{" "}
          {late.length > 0 && `Not finished: ${late.join(", ")}.`} Choose a row for its reasons.
        </span>
      </div>
      <DataGrid
        none="No scores to compare here. Enter scores, or merge the evaluators' returns under Panel."
        label="Moderation"
        rows={view.lines.filter((line) => line.flagged || !onlyWide)}
        columns={columns}
        rowKey={(line) => `${line.offer} ${line.criterion}`}
      />
      {open && <ConsensusDialog line={open} onClose={() => setOpen(undefined)} />}
    </>
  );
}
