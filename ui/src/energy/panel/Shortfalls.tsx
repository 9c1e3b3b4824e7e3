import { useState, type ReactNode } from "react";

import { A_DATE, AskFor, useDialogs } from "../../components/AskFor";
import { Select } from "../../components/inputs";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { ShortfallEntry, Terms } from "../../desk/types";
import { EXAMPLES, during, figure } from "../../format";
import { Tenders } from "./Tenders";

export function Shortfalls({ terms }: { terms: Terms }): ReactNode {
  const all = useDesk("shortfalls", {}).data;
  const [chosen, setChosen] = useState<string>();
  const { dialog, open, onClose } = useDialogs();
  if (!all) return null;
  const regions = terms.settings.regions.length > 0 ? terms.settings.regions : terms.rulebook.regions;
  const questions = {
    quantity: { label: "Quantity (MW)" },
    region: { label: "Region", options: regions.map((region) => [region, region] as const) },
    from: { label: "First day", placeholder: A_DATE },
    to: { label: "Last day", placeholder: "The same day" },
    hours: { label: "Hours of each day", placeholder: "such as 3pm - 7pm" },
    deadline: { label: "Deadline for tenders", placeholder: EXAMPLES["date-time"] },
  };
  const describe = async (entry: ShortfallEntry): Promise<void> =>
    setChosen(String(await call("describe_shortfall", { entry })));
  const current = all.find(({ number }) => String(number) === chosen) ?? all.at(-1);
  return (
    <>
      <div className="row">
        {current && (
          <Select
            label="Shortfall"
            value={String(current.number)}
            options={all.map((own) => [
              String(own.number),
              `${own.number}: ${figure(own.mw, 0, 3)} MW in ${own.region}, ${during(own.period)}, ${own.hours}`,
            ])}
            onChange={setChosen}
          />
        )}
        <button
          onClick={() =>
            open(
              <AskFor
                title="Describe a shortfall"
                subtitle="Times are market time."
                action="Find members"
                questions={questions}
                onSubmit={describe}
                onClose={onClose}
              />,
            )
          }
        >
          Describe a shortfall…
        </button>
      </div>
      {current ? (
        <Tenders key={current.number} number={current.number} chargesFixed={terms.rulebook.contract.charges_fixed} />
      ) : (
        <p className="quiet">Say what is needed and when, to see which members can meet it and ask them all at once.</p>
      )}
      {dialog}
    </>
  );
}
