import type { ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Problem } from "../../components/Problem";
import type { Account } from "../../desk/types";
import { IssueDialog } from "../../screens/documents/IssueDialog";

/** The first issued statement that no longer stands, with the way to replace it. */
export function OutdatedStatements({ account }: { account: Account }): ReactNode {
  const { dialog, open, onClose } = useDialogs();
  const { contract, outdated } = account;
  const [first] = outdated;
  const more = outdated.length > 1 ? `It is the first of ${outdated.length}.` : null;
  const replace = (period: string, subtitle: string): void =>
    open(
      <IssueDialog
        kind="statement"
        name="Replacement statement"
        subject={{ contract, period }}
        {...{ subtitle, onClose }}
      />,
    );
  return (
    <>
      {first && (
        <div className="row">
          <Problem error={{ ...first.notice, hint: more }} />
          {first.period && (
            <button onClick={() => replace(first.period ?? "", first.notice.message)}>Prepare its replacement…</button>
          )}
        </div>
      )}
      {dialog}
    </>
  );
}
