import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";

import { CommitInput, Labelled, Tick } from "../../components/inputs";
import type { Afterwards, Settings } from "../../desk/types";
import { ExchangeRates, LaterCosts } from "./Costs";
import { type Draft, statesPrices } from "./draft";
import { Lots, ScheduleOfPrices } from "./Lots";
import { CountInput, Part } from "./parts";

function AfterTheAward({ settings, rulebook, change }: Draft): ReactNode {
  const own = { debriefs: null, name_the_winner: false, standstill_days: null, ...settings.afterwards };
  const set = (changes: Partial<Afterwards>): void => change({ afterwards: { ...own, ...changes } });
  return (
    <Part title="After the award" about="A contract document issued within the standstill is warned of.">
      <Tick checked={own.debriefs ?? statesPrices(rulebook)} onChange={(debriefs) => set({ debriefs })}>
        Outcome letters offer a debrief
      </Tick>
      <Tick checked={own.name_the_winner} onChange={(name_the_winner) => set({ name_the_winner })}>
        A debrief gives the winner's name and scores
      </Tick>
      <div className="fields">
        <Labelled label="Days of standstill">
          <CountInput value={own.standstill_days} onCommit={(standstill_days) => set({ standstill_days })} />
        </Labelled>
      </div>
    </Part>
  );
}

function PointValue({ settings: { award }, change }: Draft): ReactNode {
  return (
    <Part title="A value for quality" about="An award that counts quality at this value is shown beside the cheapest.">
      <div className="fields">
        <Labelled label="Value of one quality point">
          <CommitInput
            className="figure"
            value={award.point_value ?? ""}
            onCommit={(text) => change({ award: { ...award, point_value: text || null } })}
          />
        </Labelled>
      </div>
    </Part>
  );
}

interface Optional {
  name: string;
  Form: (draft: Draft) => ReactNode;
  isUsed: (settings: Settings) => unknown;
  isForAny?: boolean;
}

const PARTS: Optional[] = [
  { name: "Lots", Form: Lots, isUsed: ({ lots }) => lots?.length },
  { name: "Schedule of prices", Form: ScheduleOfPrices, isUsed: ({ schedule }) => schedule },
  {
    name: "Other currencies",
    Form: ExchangeRates,
    isUsed: ({ exchange_rates }) => Object.keys(exchange_rates ?? {}).length,
  },
  { name: "Whole of life", Form: LaterCosts, isUsed: ({ whole_of_life }) => whole_of_life },
  { name: "A value for quality", Form: PointValue, isUsed: ({ award }) => award.point_value, isForAny: true },
  { name: "After the award", Form: AfterTheAward, isUsed: ({ afterwards }) => afterwards, isForAny: true },
];

/** Each is a button until the round uses it. */
export function OptionalParts(draft: Draft): ReactNode {
  const [asked, setAsked] = useState<string[]>([]);
  const offered = PARTS.filter(({ isForAny }) => isForAny ?? statesPrices(draft.rulebook));
  const shown = offered.filter(({ name, isUsed }) => asked.includes(name) || isUsed(draft.settings));
  return (
    <>
      {shown.map(({ name, Form }) => (
        <Form key={name} {...draft} />
      ))}
      {shown.length < offered.length && (
        <Part title="More to the method" about="Add only what your request for tender will state.">
          <div className="row wraps">
            {offered
              .filter((part) => !shown.includes(part))
              .map(({ name }) => (
                <button key={name} onClick={() => setAsked([...asked, name])}>
                  <Plus aria-hidden /> {name}
                </button>
              ))}
          </div>
        </Part>
      )}
    </>
  );
}
