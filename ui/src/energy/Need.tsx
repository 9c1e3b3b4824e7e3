import type { ReactNode } from "react";

import { CommitInput, Labelled } from "../components/inputs";
import type { Draft } from "../screens/round/draft";
import { CountInput, Part } from "../screens/round/parts";

export function Need({ settings, rulebook, change }: Draft): ReactNode {
  const regions = settings.regions.length > 0 ? settings.regions : rulebook.regions;
  return (
    <Part
      title="Need"
      about="The award is the cheapest set of offers that covers it. With no need, it is the first-ranked offer."
    >
      <div className="fields">
        {regions.map((region) => (
          <Labelled key={region} label={`Need in ${region} (effective MW)`}>
            <CommitInput
              className="figure"
              value={settings.need_mw[region] ?? ""}
              onCommit={(text) => change({ need_mw: { ...settings.need_mw, [region]: text || undefined } })}
            />
          </Labelled>
        ))}
        <Labelled label="Most from one tenderer (MW)">
          <CommitInput
            className="figure"
            placeholder="No limit"
            value={settings.award.max_tenderer_mw ?? ""}
            onCommit={(text) => change({ award: { ...settings.award, max_tenderer_mw: text || null } })}
          />
        </Labelled>
        <Labelled label="Longest search (seconds)">
          <CountInput
            value={settings.award.time_limit_seconds ?? 10}
            onCommit={(seconds) => change({ award: { ...settings.award, time_limit_seconds: seconds } })}
          />
        </Labelled>
      </div>
    </Part>
  );
}

export function Reliability({ settings, rulebook, change }: Draft): ReactNode {
  const sought = settings.regions.length > 0 ? settings.regions : rulebook.regions;
  const regions = sought.filter((region) => rulebook.vcr[region]);
  if (regions.length === 0) return null;
  return (
    <Part title="Value of reliability" about="It is each region's worst price, unless the formula has one of its own.">
      <div className="fields">
        {regions.map((region) => (
          <Labelled key={region} label={`Value of customer reliability, ${region} ($/MWh)`}>
            <CommitInput
              className="figure"
              value={settings.vcr[region] ?? rulebook.vcr[region] ?? ""}
              onCommit={(text) => change({ vcr: { ...settings.vcr, [region]: text || undefined } })}
            />
          </Labelled>
        ))}
      </div>
    </Part>
  );
}
