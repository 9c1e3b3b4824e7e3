import { type ReactNode, useState } from "react";

import { ReasonDialog } from "../../components/FormDialog";
import { Ticks } from "../../components/Ticks";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";

export function ShortlistDialog({ onClose }: { onClose: () => void }): ReactNode {
  const rows = useDesk("score_sheet", {}).data?.rows ?? [];
  const last = useDesk("dealings", {}).data?.shortlists.at(-1);
  const [offers, setOffers] = useState<string[]>([]);
  return (
    <ReasonDialog
      title="Make a shortlist"
      subtitle="The rest leave the ranking, and are not disqualified. The report keeps the ranking as it stands now."
      action="Take these on"
      onSubmit={(reason) => call("shortlist", { offers, reason })}
      onClose={onClose}
    >
      {last && (
        <p>
          The last shortlist was {last.offers.join(", ")}. {last.reason}
        </p>
      )}
      <Ticks
        legend="Offers that go on"
        options={rows.map(({ id, tenderer }) => [id, `${id}, ${tenderer}`])}
        chosen={offers}
        onChange={setOffers}
      />
    </ReasonDialog>
  );
}
