import { useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../../components/FormDialog";
import { Tick } from "../../components/inputs";
import { Table } from "../../components/parts";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import type { MergeReport } from "../../desk/types";
import { count } from "../../format";
import { declared } from "./DeclareDialog";

/** What merging would do, before anything is changed. */
export function MergeDialog({
  paths,
  plan,
  onClose,
}: {
  paths: string[];
  plan: MergeReport;
  onClose: () => void;
}): ReactNode {
  const [accept, setAccept] = useState<string | null>(null);
  const doubtful = plan.held.filter((held) => held.acceptable).length;
  const merge = async (): Promise<void> => {
    const { merged, held } = await call("merge", { paths, accept, save: true });
    toast(`Merged ${count(merged, "score")}${held.length > 0 ? `, and held back ${held.length}` : ""}.`);
  };
  return (
    <FormDialog
      title={`Merge ${count(paths.length, "return")}`}
      subtitle={`${count(plan.merged, "new score")}; ${plan.unchanged} already in the round; ${plan.held.length} held back.`}
      action="Merge"
      onSubmit={merge}
      onClose={onClose}
    >
      {plan.declarations.map((own) => (
        <p key={own.evaluator}>
          <strong>{own.evaluator}:</strong> {declared(own)}. {own.details}
        </p>
      ))}
      {doubtful > 0 && (
        <Tick checked={accept !== null} onChange={(on) => setAccept(on ? "" : null)}>
          Also take {count(doubtful, "score")} held back for a clash, a revision or a withdrawal
        </Tick>
      )}
      {accept !== null && <TextField label="Reason" value={accept} onChange={setAccept} />}
      {plan.held.length > 0 && (
        <Table headings={["Evaluator", "Offer", "Criterion", ">Score", "Held back because"]}>
          {plan.held.map((held, index) => (
            <tr key={index}>
              <td title={held.file}>{held.evaluator}</td>
              <td>{held.offer}</td>
              <td>{held.criterion}</td>
              <td className="figure">{held.score ?? "None"}</td>
              <td>{held.why}</td>
            </tr>
          ))}
        </Table>
      )}
    </FormDialog>
  );
}
