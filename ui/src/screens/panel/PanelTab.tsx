import { Users } from "lucide-react";
import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Badge, Empty, Table } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { chooseFiles } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Diagnostic, Overview, PackReport, Panellist } from "../../desk/types";
import { count, stampTime } from "../../format";
import { DeclareDialog, declared } from "./DeclareDialog";
import { MergeDialog } from "./MergeDialog";
import { PackDialog } from "./PackDialog";

const MOST_NAMED = 8;

function Progress({ member: { given, expected, unfinished } }: { member: Panellist }): ReactNode {
  if (unfinished.length === 0) return <Badge tone="good">Finished</Badge>;
  return (
    <>
      <Badge tone="warn">{`${given} of ${expected}`}</Badge> Still to score{" "}
      {unfinished.length > MOST_NAMED ? count(unfinished.length, "offer") : unfinished.join(", ")}
    </>
  );
}

/** Who is on the panel, what has gone out to them, and what has come back. */
export function PanelTab({ overview }: { overview: Overview }): ReactNode {
  const view = useDesk("moderation", {}).data;
  const { dialog, open, onClose } = useDialogs();
  const [notices, setNotices] = useState<Diagnostic[]>([]);
  const merge = useCommand(async () => {
    const paths = await chooseFiles("Merge returns");
    if (paths.length > 0)
      open(
        <MergeDialog
          paths={paths}
          plan={await call("merge", { paths, accept: null, save: false })}
          onClose={onClose}
        />,
      );
  });
  if (!view) return null;
  const onMade = (report: PackReport): void => {
    setNotices(report.notices);
    toast(`Saved ${count(report.offers.length, "offer")} for ${report.evaluator}.`);
  };
  const send = (name: string): void => open(<PackDialog {...{ name, overview, onMade, onClose }} />);
  const declare = (member?: Panellist): void =>
    open(<DeclareDialog member={member} tenderers={view.tenderers} onClose={onClose} />);
  return (
    <>
      <div className="row">
        <button onClick={() => send("")}>Send a pack…</button>
        <button onClick={() => merge()}>Merge returns…</button>
        <button onClick={() => declare()}>Record a declaration…</button>
      </div>
      {notices.map((notice) => (
        <Problem key={notice.message} error={notice} />
      ))}
      {view.evaluators.length === 0 ? (
        <Empty icon={Users} title="No evaluators yet">
          Send each one a pack or an Excel scoresheet. They score on their own computer and send back a small file to
          merge here.
        </Empty>
      ) : (
        <div className="scroll framed">
          <Table headings={["Evaluator", "Declaration", "Sent", "Returned", "Scores"]}>
            {view.evaluators.map((member) => (
              <tr key={member.name}>
                <th scope="row">{member.name}</th>
                <td>
                  <button className="link" onClick={() => declare(member)}>
                    {member.declaration ? declared(member.declaration) : "None yet"}
                  </button>
                </td>
                <td>
                  <button className="link" title="Send a pack" onClick={() => send(member.name)}>
                    {member.sent ? stampTime(member.sent.at) : "No pack"}
                  </button>
                </td>
                <td>{member.returned && stampTime(member.returned.at)}</td>
                <td>
                  <Progress member={member} />
                </td>
              </tr>
            ))}
          </Table>
        </div>
      )}
      {dialog}
    </>
  );
}
