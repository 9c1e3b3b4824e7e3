import type { ReactNode } from "react";

import { AskFor } from "../../components/AskFor";
import { call } from "../../desk/call";
import type { Candidate } from "../../desk/types";
import { figure, when } from "../../format";

/** A member's reply to a Request for Tender. */
export function ReplyDialog({
  number,
  member,
  chargesFixed,
  onClose,
}: {
  number: number;
  member: Candidate;
  chargesFixed: boolean;
  onClose: () => void;
}): ReactNode {
  const { offer, tenderer, tender, reserve_mw } = member;
  const charge = (label: string, value?: string | null): { label: string; value: string; placeholder: string } => ({
    label,
    value: value ?? "",
    placeholder: "As in its offer",
  });
  const charges = {
    availability_daily: charge("Availability charge ($/day)", tender?.availability_daily),
    usage_charge: charge("Usage charge ($/MWh)", tender?.usage_charge),
    pre_activation_charge: charge("Pre-activation charge ($)", tender?.pre_activation_charge),
  };
  const questions = {
    quantity: {
      label: "Quantity (MW)",
      hint: `Up to ${figure(reserve_mw, 0, 3)}, or 0 if it declines.`,
      value: tender?.mw,
    },
    received: { label: "Received (market time)", placeholder: "Now", value: tender ? when(tender.received) : "" },
    location: { label: "Location", hint: "Needed for part of a load reduction.", value: tender?.location ?? "" },
    ...(chargesFixed ? {} : charges),
  };
  return (
    <AskFor<string>
      title={`Reply from ${offer}, ${tenderer}`}
      action="Record"
      questions={questions}
      onSubmit={(values) => call("enter_tender", { number, values: { ...values, offer } })}
      onClose={onClose}
    />
  );
}
