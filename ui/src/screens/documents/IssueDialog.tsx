import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { Tabs } from "../../components/parts";
import { Composer } from "./Composer";
import { Wording } from "./Wording";

interface Props {
  kind: string;
  name: string;
  subtitle: string;
  offer?: string;
  /** What it is about, such as a contract and a billing period. */
  subject: Record<string, string>;
  onClose: () => void;
}

const TABS = [
  ["prepare", "Prepare"],
  ["wording", "Wording"],
] as const;

/** Previews and issues a document from the screen that calls for it. */
export function IssueDialog({ kind, name, subtitle, offer = "", subject, onClose }: Props): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number][0]>("prepare");
  return (
    <Dialog size="large" title={name} subtitle={subtitle} onClose={onClose}>
      <Tabs label="Parts of the document" value={tab} tabs={TABS} onChange={setTab} />
      {tab === "prepare" ? (
        <Composer kind={kind} offer={offer} subject={subject} onIssued={onClose} />
      ) : (
        <Wording kind={{ id: kind, name }} offer={offer} subject={subject} />
      )}
    </Dialog>
  );
}
