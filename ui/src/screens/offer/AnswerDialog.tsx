import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { AnswerInput, Labelled } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { ReasonForm } from "../../components/ReasonForm";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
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
  const answer = offer.answers.find(({ key }) => key === answerKey);
  const field = terms.fields.find(({ id }) => id === answerKey.split(".")[0]);
  if (!answer || !field) return null;
  const { file } = offer;
  const correct = async (reason: string): Promise<void> => {
    const status = await call("correct", { offer: offer.id, field: answerKey, value, reason });
    toast(`Corrected. The status of ${offer.id} is now: ${STATUS_NAMES[status].toLowerCase()}.`);
    onClose();
  };
  return (
    <Dialog
      size={file && answer.cell ? "large" : "medium"}
      title={answer.name}
      subtitle={`${offer.id}, ${offer.tenderer}`}
      onClose={onClose}
    >
      <dl>
        <dt>Value in force</dt>
        <dd>
          <AnswerValue answer={answer} />
        </dd>
        <dt>As received</dt>
        <dd>
          {answer.original ? `“${answer.original}”` : "Blank"}
          <span className="quiet">
            {file && answer.cell ? ` in ${file.name}, ${answer.cell}` : answer.original ? ", entered by hand" : ""}
          </span>
        </dd>
        {answer.corrections.map(({ value: corrected, reason, stamp }) => (
          <div key={stamp.entry}>
            <dt>Corrected to</dt>
            <dd>
              {corrected || "Blank"} <span className="quiet">{`(${byWhom(stamp)}): ${reason}`}</span>
            </dd>
          </div>
        ))}
      </dl>
      {answer.state === "unreadable" && <Problem mild error={answer.problem} />}
      {file && answer.cell && <KeptSheet file={file} cell={answer.cell} />}
      <ReasonForm action="Correct" onSubmit={correct}>
        <Labelled label={field.unit ? `New value (${field.unit})` : "New value"}>
          <AnswerInput field={field} value={value} onChange={setValue} />
        </Labelled>
      </ReasonForm>
    </Dialog>
  );
}
