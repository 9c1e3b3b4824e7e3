import { Paperclip } from "lucide-react";
import { Fragment, useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Dialog } from "../../components/Dialog";
import { GroupRow, Table } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { call } from "../../desk/call";
import { useAction, useDesk } from "../../desk/hooks";
import type { Criterion, GivenScore, ScoreRow } from "../../desk/types";
import { SECTION_NAMES } from "../../format";
import { AnswerValue } from "../offer/answers";
import { useInspect } from "../offer/inspect";
import { LoadTab, offersLoad } from "../../energy/LoadTab";

interface CardProps {
  offer: string;
  criterion: Criterion;
  evaluator: string;
  given?: GivenScore;
}

/** Saved whenever the user leaves either box. */
function ScoreCard({ offer, criterion, evaluator, given }: CardProps): ReactNode {
  const [score, setScore] = useState(given?.score ?? "");
  const [reason, setReason] = useState(given?.reason ?? "");
  const save = useAction(() => call("score", { entry: { offer, criterion: criterion.id, evaluator, score, reason } }));
  return (
    <section className="card" aria-label={criterion.name} onBlur={() => save.mutate()}>
      <h2>{criterion.name}</h2>
      <label className="row">
        <input
          className="figure"
          aria-label={`Score for ${criterion.name}`}
          aria-invalid={save.isError}
          value={score}
          onChange={(event) => setScore(event.target.value)}
        />
        out of {criterion.out_of}
      </label>
      {criterion.guidance && <p className="quiet">{criterion.guidance}</p>}
      <textarea
        rows={2}
        aria-label={`Reason for ${criterion.name}`}
        placeholder="Your reason"
        value={reason}
        onChange={(event) => setReason(event.target.value)}
      />
      {reason.trim() && !score.trim() && <p className="error">Enter a score. A reason is not saved without one.</p>}
      <Problem error={save.error} />
    </section>
  );
}

function Answers({ id }: { id: string }): ReactNode {
  const inspect = useInspect();
  const offer = useDesk("offer", { id }).data;
  const { dialog, onClose, link } = useDialogs();
  if (!offer) return null;
  const answers = offer.answers.filter((answer) => answer.state !== "blank");
  return (
    <Table headings={["Question", "Answer"]}>
      {offer.attachments.length > 0 && (
        <tr>
          <th scope="row">Attachments</th>
          <td>
            {offer.attachments.map((file) => (
              <p key={file.sha256}>
                <button className="link" onClick={() => inspect({ kind: "file", file })}>
                  <Paperclip aria-hidden /> {file.name}
                </button>
              </p>
            ))}
          </td>
        </tr>
      )}
      {offersLoad(offer) && (
        <tr>
          <th scope="row">Meter history</th>
          <td>
            {link(
              "Check the load…",
              <Dialog size="large" title={`Meter history of ${id}`} onClose={onClose}>
                <LoadTab offer={id} />
              </Dialog>,
            )}
            {dialog}
          </td>
        </tr>
      )}
      {answers.map((answer, index) => (
        <Fragment key={answer.key}>
          {answer.section !== answers[index - 1]?.section && (
            <GroupRow span={2}>{SECTION_NAMES[answer.section]}</GroupRow>
          )}
          <tr>
            <th scope="row">{answer.name}</th>
            <td>
              <AnswerValue answer={answer} />
            </td>
          </tr>
        </Fragment>
      ))}
      {offer.other.map(({ heading, text }, index) => (
        <tr key={index}>
          <th scope="row">{heading}</th>
          <td>{text}</td>
        </tr>
      ))}
    </Table>
  );
}

export function Review({
  row,
  criteria,
  evaluator,
}: {
  row: ScoreRow;
  criteria: Criterion[];
  evaluator: string;
}): ReactNode {
  return (
    <div className="split">
      <div className="scroll framed grow" tabIndex={0} role="region" aria-label="The tender's answers">
        <Answers id={row.id} />
      </div>
      <aside className="side wide scroll stack" aria-label="Your scores">
        {criteria.map((criterion, index) => (
          <ScoreCard
            key={criterion.id}
            offer={row.id}
            criterion={criterion}
            evaluator={evaluator}
            given={row.cells[index]?.entries[0]}
          />
        ))}
      </aside>
    </div>
  );
}
