import { useState, type ReactNode } from "react";

import { A_DATE, AskFor, useDialogs } from "../../components/AskFor";
import { ReasonDialog } from "../../components/FormDialog";
import { Badge } from "../../components/parts";
import { Rows } from "../../components/Rows";
import { Ticks } from "../../components/Ticks";
import { call, refusal } from "../../desk/call";
import { useCommand, useDesk } from "../../desk/hooks";
import type { MemberLine, Period } from "../../desk/types";
import { during, when } from "../../format";
import { RemoveButton } from "../../screens/round/parts";

function AdmitDialog({ members, onClose }: { members: MemberLine[]; onClose: () => void }): ReactNode {
  const [rows, awarded] = [useDesk("offers", {}).data?.rows ?? [], useDesk("documents", {}).data?.awarded ?? []];
  const open = rows.filter(
    ({ id, status }) => status === "conforming" && !members.some((member) => member.offer === id && member.current),
  );
  const [ticked, setTicked] = useState<string[]>();
  const offers = ticked ?? open.map(({ id }) => id).filter((id) => awarded.length === 0 || awarded.includes(id));
  const admit = async ({ date }: { date: string }): Promise<unknown> => {
    if (offers.length === 0) throw refusal("No offer is ticked.", "Only a conforming offer can join the panel.");
    return call("admit", { offers, date });
  };
  return (
    <AskFor
      title="Admit to the panel"
      subtitle="Each agreement runs for 12 months."
      action="Admit"
      questions={{ date: { label: "Date of the agreement", placeholder: A_DATE } }}
      onSubmit={admit}
      onClose={onClose}
    >
      <Ticks
        legend="Offers"
        options={open.map(({ id, tenderer }) => [id, `${id}, ${tenderer}`])}
        chosen={offers}
        onChange={setTicked}
      />
    </AskFor>
  );
}

export function Members(): ReactNode {
  const members = useDesk("members", {}).data;
  const { dialog, open, onClose, link } = useDialogs();
  const remove = useCommand((own: Period & { offer: string }) => call("set_no_offer", { ...own, removed: true }));
  if (!members) return null;
  const rows = members.map(({ offer, tenderer, agreement_date, expires, current, ended, no_offer }) => [
    `${offer}, ${tenderer}`,
    when(agreement_date),
    <>
      {ended ?? when(expires)} {!current && <Badge tone="plain">{ended ? "Ended" : "Expired"}</Badge>}
    </>,
    no_offer.map((period) => (
      <span key={during(period)} className="chip">
        {during(period)} <RemoveButton name={during(period)} onClick={() => remove({ offer, ...period })} />
      </span>
    )),
    !ended && (
      <span className="row">
        {link(
          "No-offer period…",
          <AskFor
            title={`When ${offer} need not offer`}
            action="Record"
            questions={{
              from: { label: "From", placeholder: A_DATE },
              to: { label: "To", placeholder: "The same day" },
            }}
            onSubmit={(period) => call("set_no_offer", { offer, ...period, removed: false })}
            onClose={onClose}
          />,
          `No-offer period for ${offer}`,
        )}
        {link(
          "Renew…",
          <AskFor
            title={`Renew ${offer} for 12 months`}
            subtitle="The member must give notice in the last month of its agreement."
            action="Renew"
            questions={{ date: { label: "Date of its notice", placeholder: "Today" } }}
            onSubmit={({ date }) => call("renew", { offer, date })}
            onClose={onClose}
          />,
          `Renew ${offer}`,
        )}
        {link(
          "End…",
          <ReasonDialog
            title={`Take ${offer} off the panel`}
            action="End membership"
            onSubmit={(reason) => call("end_membership", { offer, reason })}
            onClose={onClose}
          />,
          `End ${offer}`,
        )}
      </span>
    ),
  ]);
  return (
    <>
      <div className="row">
        <button onClick={() => open(<AdmitDialog members={members} onClose={onClose} />)}>Admit…</button>
      </div>
      <div className="scroll">
        <Rows
          headings={["Member", "From", "Until", "Need not offer", ""]}
          rows={rows}
          none="Admit the offers that you have accepted. They can then be asked to meet a shortfall."
        />
      </div>
      {dialog}
    </>
  );
}
