import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { StatusBadge, Table, Tabs } from "../../components/parts";
import type { OfferDetail, Terms } from "../../desk/types";
import { AnswersTab } from "./AnswersTab";
import { OutcomeBadge } from "./CheckDialog";
import { CostTab } from "./CostTab";
import { FilesTab } from "./FilesTab";
import { useInspect, type OfferTab } from "./inspect";
import { useSector } from "../../shell/sector";

function ChecksTab({ offer }: { offer: OfferDetail }): ReactNode {
  const inspect = useInspect();
  const checks = [...offer.checks].sort((one, other) => Number(other.blocks) - Number(one.blocks));
  return (
    <Table headings={["Check", "Outcome", "Reason"]}>
      {checks.map((check) => (
        <tr key={check.id}>
          <th scope="row">
            <button className="link" onClick={() => inspect({ kind: "check", offer: offer.id, check: check.id })}>
              {check.name}
            </button>
          </th>
          <td>
            <OutcomeBadge check={check} />
          </td>
          <td>{check.reason}</td>
        </tr>
      ))}
    </Table>
  );
}

interface Props {
  offer: OfferDetail;
  firstTab?: OfferTab;
  terms: Terms;
  onClose: () => void;
}

export function OfferDialog({ offer, firstTab = "answers", terms, onClose }: Props): ReactNode {
  const sector = useSector();
  const [tab, setTab] = useState<string>(firstTab);
  const files = offer.attachments.length + offer.versions.filter((version) => version.file).length;
  const views = sector.offerViews(offer);
  const tabs = [
    ["answers", "Answers"],
    ["checks", "Checks"],
    ["cost", "Workings"],
    ["files", `Files and revisions (${files})`],
    ...views.map(({ id, name }) => [id, name] as const),
  ] as const;
  return (
    <Dialog
      size="large"
      title={
        <>
          {`${offer.id}, ${offer.tenderer}`} <StatusBadge status={offer.status} />
        </>
      }
      onClose={onClose}
    >
      {offer.disqualified && <p className="error">Disqualified: {offer.disqualified}</p>}
      <Tabs label="Parts of the offer" value={tab} tabs={tabs} onChange={setTab} />
      <div className="scroll stack grow" tabIndex={0} role="region" aria-label="Details">
        {tab === "answers" && <AnswersTab offer={offer} />}
        {tab === "checks" && <ChecksTab offer={offer} />}
        {tab === "cost" && <CostTab offer={offer} terms={terms} />}
        {views.find(({ id }) => id === tab)?.content}
        {tab === "files" && <FilesTab offer={offer} />}
      </div>
    </Dialog>
  );
}
