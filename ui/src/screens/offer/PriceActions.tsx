import type { ReactNode } from "react";

import { AskFor, useDialogs } from "../../components/AskFor";
import { ReasonDialog } from "../../components/FormDialog";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Arithmetic, Terms, Unpriced } from "../../desk/types";
import { ARITHMETIC, UNPRICED } from "../../format";

const UNRULED = ["ask", "No ruling"] as const;

/** Adjusts an evaluated price, or rules on the faults in a schedule of prices. */
export function PriceActions({ offer, terms }: { offer: string; terms: Terms }): ReactNode {
  const { dialog, open, onClose } = useDialogs();
  const isAdjusted = useDesk("dealings", {}).data?.adjustments.some((own) => own.offer === offer);
  const reason = { label: "Reason" };
  const adjusting = (
    <AskFor
      title={`Adjust ${offer}`}
      subtitle="This changes the price that is compared, and never the contract's."
      action="Adjust"
      questions={{ amount: { label: "Amount to add", hint: "Such as 10800, or -5% for a preference." }, reason }}
      onSubmit={(typed) => call("adjust", { offer, ...typed })}
      onClose={onClose}
    />
  );
  const ruling = (
    <AskFor
      title={`Rule on ${offer}`}
      action="Rule"
      questions={{
        arithmetic: { label: "A wrong amount, total or quantity", options: [UNRULED, ...ARITHMETIC.slice(1)] },
        unpriced: { label: "An item with no rate", options: [UNRULED, ...UNPRICED.slice(1)] },
        reason,
      }}
      onSubmit={(typed) =>
        call("rule", {
          ruling: {
            offer,
            reason: typed.reason,
            arithmetic: typed.arithmetic as Arithmetic,
            unpriced: typed.unpriced as Unpriced,
          },
        })
      }
      onClose={onClose}
    />
  );
  const removing = (
    <ReasonDialog
      title={`Remove the adjustments of ${offer}`}
      action="Remove"
      onSubmit={(why) => call("remove_adjustments", { offer, reason: why })}
      onClose={onClose}
    />
  );
  return (
    <div className="row">
      {terms.settings.schedule && <button onClick={() => open(ruling)}>Rule on the schedule…</button>}
      <button onClick={() => open(adjusting)}>Adjust the price…</button>
      {isAdjusted && <button onClick={() => open(removing)}>Remove adjustments…</button>}
      {dialog}
    </div>
  );
}
