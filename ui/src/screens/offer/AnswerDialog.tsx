import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { AnswerInput, Labelled } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { ReasonForm } from "../../components/ReasonForm";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { useCommand } from "../../desk/hooks";
import type { OfferDetail, Terms } from "../../desk/types";
import { STATUS_NAMES, byWhom } from "../../format";
import { AnswerValue } from "./answers";
import { KeptSheet } from "./FileDialog";

interface Props {
  offer: OfferDetail;
  answerKey: string;
  terms: Terms;
  onClose: () => void;
}

/** One value: where it was found, how it has been corrected, and a way to correct it. */
export function AnswerDialog({ offer, answerKey, terms, onClose }: Props): ReactNode {
  const [value, setValue] = useState("");
  const [isPointing, setPointing] = useState(false);
  const confirm = useCommand(async (at: { cell: string | null; file: string | null }) => {
    const [done] = await call("confirm", { wanted: { offer: offer.id, field: answerKey, ...at }, reason: "" });
    if (done) toast(`Confirmed. The status of ${offer.id} is now: ${STATUS_NAMES[done.status].toLowerCase()}.`);
    onClose();
  });
  const answer = offer.answers.find(({ key }) => key === answerKey);
  const field = terms.fields.find(({ id }) => id === answerKey.split(".")[0]);
  if (!answer || !field) return null;
  const { file, source } = answer;
  const shownFile = source?.file ?? (isPointing ? offer.file : null);
  const pointing = {
    what: answer.name,
    onPick: (cell: string) => confirm({ cell, file: shownFile?.name ?? null }),
    onCancel: () => setPointing(false),
  };
  const correct = async (reason: string): Promise<void> => {
    const status = await call("correct", { offer: offer.id, field: answerKey, value, reason });
    toast(`Corrected. The status of ${offer.id} is now: ${STATUS_NAMES[status].toLowerCase()}.`);
    onClose();
  };
  return (
    <Dialog
      size={shownFile ? "large" : "medium"}
      title={answer.name}
      subtitle={`${offer.id}, ${offer.tenderer}`}
      onClose={onClose}
    >
      <dl>
        <dt>{answer.proposed === null ? "Value in force" : "Proposed value"}</dt>
        <dd>
          <AnswerValue answer={answer} />{" "}
          {answer.proposed !== null && (
            <button className="primary" onClick={() => confirm({ cell: null, file: null })}>
              Accept
            </button>
          )}{" "}
          {offer.file && (
            <button className="link" onClick={() => setPointing(true)}>
              Take it from another cell…
            </button>
          )}
        </dd>
        <dt>As received</dt>
        <dd>
          {answer.original ? `“${answer.original}”` : "Blank"}
          <span className="quiet">
            {file && answer.cell ? ` in ${file.name}, ${answer.cell}` : answer.original ? ", entered by hand" : ""}
          </span>
        </dd>
        {answerKey === "price" && offer.proof && answer.proposed === null && answer.corrections.length === 0 && (
          <div>
            <dt>What proves it</dt>
            <dd>{offer.proof}</dd>
          </div>
        )}
        {answer.notes.map((note) => (
          <div key={note}>
            <dt>Note</dt>
            <dd>{note}</dd>
          </div>
        ))}
        {answer.corrections.map(({ value: corrected, reason, stamp, is_confirmation: isConfirmation }) => (
          <div key={stamp.entry}>
            <dt>{isConfirmation ? "Confirmed as" : "Corrected to"}</dt>
            <dd>
              {corrected || "Blank"} <span className="quiet">{`(${byWhom(stamp)}): ${reason}`}</span>
            </dd>
          </div>
        ))}
      </dl>
      {answer.state === "unreadable" && <Problem mild error={answer.problem} />}
      {shownFile && <KeptSheet file={shownFile} cell={source?.cell} pointing={isPointing ? pointing : undefined} />}
      <ReasonForm action="Correct" onSubmit={correct}>
        <Labelled label={field.unit ? `New value (${field.unit})` : "New value"}>
          <AnswerInput field={field} value={value} onChange={setValue} />
        </Labelled>
      </ReasonForm>
    </Dialog>
  );
}
