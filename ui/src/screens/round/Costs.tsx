import type { ReactNode } from "react";

import { CommitInput, Labelled, Select } from "../../components/inputs";
import { useDesk } from "../../desk/hooks";
import type { WholeOfLife } from "../../desk/types";
import type { Draft } from "./draft";
import { CountInput, Part } from "./parts";

export function ExchangeRates({ settings, change }: Draft): ReactNode {
  const currencies = useDesk("currencies", {}).data ?? [];
  const [rates, home] = [settings.exchange_rates ?? {}, settings.currency?.toUpperCase() ?? "AUD"];
  const set = (code: string, rate: string): void =>
    change({ exchange_rates: Object.fromEntries(Object.entries({ ...rates, [code]: rate }).filter(([, own]) => own)) });
  const others = currencies.filter(({ code }) => code !== home && !(code in rates));
  return (
    <Part title="Other currencies" about="A price in a currency with no rate is unanswered. Clear a rate to remove it.">
      <div className="fields">
        {Object.entries(rates).map(([code, rate]) => (
          <Labelled key={code} label={`${home} for one ${code}`}>
            <CommitInput className="figure" value={rate === "0" ? "" : rate} onCommit={(text) => set(code, text)} />
          </Labelled>
        ))}
        <Labelled label="Add a currency">
          <Select
            value=""
            options={[["", ""], ...others.map(({ code, name }) => [code, `${code}, ${name}`] as const)]}
            onChange={(code) => set(code, "0")}
          />
        </Labelled>
      </div>
    </Part>
  );
}

function whenPaid(life: WholeOfLife, id: string): string {
  if (life.yearly.includes(id)) return "yearly";
  return life.final.includes(id) ? "final" : String(life.in_year[id] ?? "");
}

function paidAt(life: WholeOfLife, id: string, when: string): WholeOfLife {
  const list = (key: "yearly" | "final"): string[] => [
    ...life[key].filter((own) => own !== id),
    ...(when === key ? [id] : []),
  ];
  const others = Object.entries(life.in_year).filter(([own]) => own !== id);
  const in_year = Object.fromEntries(Number(when) ? [...others, [id, Number(when)] as const] : others);
  return { ...life, yearly: list("yearly"), final: list("final"), in_year };
}

export function LaterCosts({ settings, change }: Draft): ReactNode {
  const life = settings.whole_of_life ?? { years: 10, discount_rate: "0.05", yearly: [], final: [], in_year: {} };
  const set = (next: WholeOfLife): void => {
    const isUsed = next.yearly.length + next.final.length + Object.keys(next.in_year).length > 0;
    change({ whole_of_life: isUsed ? next : null });
  };
  const years = Array.from(
    { length: Math.min(life.years, 100) },
    (_, place) => [String(place + 1), `In year ${place + 1}`] as const,
  );
  return (
    <Part
      title="Whole of life"
      about="Add each later cost as a money question of your own, then say here when it is paid."
    >
      <div className="fields">
        {settings.fields
          .filter(({ type }) => type === "money")
          .map(({ id, name }) => (
            <Labelled key={id} label={name}>
              <Select
                value={whenPaid(life, id)}
                options={[["", "Not counted"], ["yearly", "Every year"], ["final", "At the end"], ...years]}
                onChange={(when) => set(paidAt(life, id, when))}
              />
            </Labelled>
          ))}
        {settings.whole_of_life && (
          <>
            <Labelled label="Years">
              <CountInput value={life.years} onCommit={(count) => set({ ...life, years: count ?? 1 })} />
            </Labelled>
            <Labelled label="Discount rate" hint="0.05 for 5%">
              <CommitInput
                className="figure"
                value={life.discount_rate}
                onCommit={(text) => set({ ...life, discount_rate: text || "0" })}
              />
            </Labelled>
          </>
        )}
      </div>
    </Part>
  );
}
