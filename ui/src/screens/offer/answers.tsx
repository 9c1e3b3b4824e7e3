import type { ReactNode } from "react";

import { Badge } from "../../components/parts";
import type { AnswerDetail } from "../../desk/types";
import { useInspect } from "./inspect";

/** How a person last settled the answer. */
export function settledAs({ corrections }: AnswerDetail): string {
  return corrections.at(-1)?.is_confirmation ? "Confirmed" : "Corrected";
}

export function AnswerValue({ answer }: { answer: AnswerDetail }): ReactNode {
  return (
    <>
      {answer.state === "blank" ? <span className="quiet">Blank</span> : (answer.proposed ?? answer.value)}{" "}
      {answer.proposed !== null && <Badge tone="warn">To confirm</Badge>}
      {answer.state === "unreadable" && answer.proposed === null && <Badge tone="warn">Unreadable</Badge>}
      {answer.corrections.length > 0 && <Badge tone="info">{settledAs(answer)}</Badge>}
    </>
  );
}

/** A row of a three-column table: the field, its value, and the way to its cell. */
export function AnswerRow({ offer, answer }: { offer: string; answer: AnswerDetail }): ReactNode {
  const inspect = useInspect();
  return (
    <tr>
      <th scope="row">{answer.name}</th>
      <td>
        <AnswerValue answer={answer} />
      </td>
      <td>
        <button
          className="link"
          title={`Open or correct ${answer.name}`}
          onClick={() => inspect({ kind: "answer", offer, key: answer.key })}
        >
          {answer.source?.cell ?? (answer.state === "blank" ? "Enter" : "Correct")}
        </button>
      </td>
    </tr>
  );
}
