import type { ReactNode } from "react";

import { Badge } from "../../components/parts";
import type { AnswerDetail } from "../../desk/types";
import { useInspect } from "./inspect";

export function AnswerValue({ answer }: { answer: AnswerDetail }): ReactNode {
  return (
    <>
      {answer.state === "blank" ? <span className="quiet">Blank</span> : answer.value}{" "}
      {answer.state === "unreadable" && <Badge tone="warn">Unreadable</Badge>}
      {answer.corrections.length > 0 && <Badge tone="info">Corrected</Badge>}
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
          {answer.cell ?? (answer.state === "blank" ? "Enter" : "Correct")}
        </button>
      </td>
    </tr>
  );
}
