import { useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../../components/FormDialog";
import { Badge } from "../../components/parts";
import { call } from "../../desk/call";
import type { Verification } from "../../desk/types";

export function VerifyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [hash, setHash] = useState("");
  const [found, setFound] = useState<Verification>();
  const verify = async (): Promise<false> => {
    setFound(undefined);
    setFound(await call("verify", { hash: hash.trim() || null }));
    return false;
  };
  return (
    <FormDialog
      title="Verify the round"
      subtitle="Checks every change and every kept file against its hash."
      action="Verify"
      onSubmit={verify}
      onClose={onClose}
    >
      <TextField
        autoFocus
        label="A hash noted earlier (optional)"
        hint="Only a hash kept elsewhere, such as the one in an evaluation report, shows that the whole history was not rewritten."
        value={hash}
        onChange={setHash}
      />
      {found && (
        <div className="stack" role="status">
          <p>
            <Badge tone={found.intact ? "good" : "bad"}>{found.intact ? "Intact" : "Altered"}</Badge> {found.sentence}
          </p>
          {found.faults.map((fault) => (
            <p key={fault}>{fault}</p>
          ))}
          <p className="quiet">Latest hash: {found.latest_hash}</p>
        </div>
      )}
    </FormDialog>
  );
}
