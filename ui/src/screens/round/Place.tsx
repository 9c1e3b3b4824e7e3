import type { ReactNode } from "react";

import { CommitInput, Labelled, Select } from "../../components/inputs";
import { useDesk } from "../../desk/hooks";
import type { TaxSettings } from "../../desk/types";
import type { Draft } from "./draft";
import { Part } from "./parts";

/** The buyer's clock, currency and tax. */
export function Place({ settings, change }: Draft): ReactNode {
  const currencies = useDesk("currencies", {}).data ?? [];
  const tax = (key: keyof TaxSettings, placeholder: string): ReactNode => (
    <CommitInput
      placeholder={placeholder}
      value={settings.tax?.[key] ?? ""}
      onCommit={(text) => change({ tax: { name: null, percent: null, ...settings.tax, [key]: text || null } })}
    />
  );
  return (
    <Part title="Place and money" about="A time with no zone is read on this clock. Prices are compared without tax.">
      <div className="fields">
        <Labelled label="Time zone">
          <CommitInput
            list="time-zones"
            placeholder="such as Australia/Perth"
            value={settings.time_zone ?? ""}
            onCommit={(text) => change({ time_zone: text || null })}
          />
        </Labelled>
        <Labelled label="Currency">
          <Select
            value={settings.currency?.toUpperCase() ?? "AUD"}
            options={currencies.map(({ code, name }) => [code, `${code}, ${name}`] as const)}
            onChange={(currency) => change({ currency })}
          />
        </Labelled>
        <Labelled label="Tax">{tax("name", "GST")}</Labelled>
        <Labelled label="Tax rate (%)">{tax("percent", "10")}</Labelled>
      </div>
      <datalist id="time-zones">
        {Intl.supportedValuesOf("timeZone").map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
    </Part>
  );
}
