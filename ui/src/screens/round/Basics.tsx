import type { ReactNode } from "react";

import { CommitInput, Labelled, Tick } from "../../components/inputs";
import type { Buyer } from "../../desk/types";
import { EXAMPLES, when } from "../../format";
import { useSector } from "../../shell/sector";
import type { Draft } from "./draft";
import { CountInput, Part } from "./parts";
import { Place } from "./Place";

export function Basics({ settings, rulebook, change }: Draft): ReactNode {
  const sector = useSector();
  const hasFixedClock = rulebook.costing !== "stated";
  const date = (key: "closing" | "start" | "end"): ReactNode => (
    <CommitInput
      placeholder={EXAMPLES[key === "closing" ? "date-time" : "date"]}
      value={when(settings[key] ?? "")}
      onCommit={(text) => change({ [key]: text || null })}
    />
  );
  const buyer = (key: keyof Buyer): ReactNode => (
    <CommitInput
      value={settings.buyer[key] ?? ""}
      onCommit={(text) => change({ buyer: { ...settings.buyer, [key]: text || null } })}
    />
  );
  return (
    <>
      <Part title="The round" about={hasFixedClock ? sector.clockNote(rulebook) : "Only the title is required."}>
        <div className="fields">
          <Labelled label="Title" wide>
            <CommitInput value={settings.title} onCommit={(title) => change({ title })} />
          </Labelled>
          <Labelled label="Reference">
            <CommitInput value={settings.reference ?? ""} onCommit={(text) => change({ reference: text || null })} />
          </Labelled>
          <Labelled label="Closing time">{date("closing")}</Labelled>
          <Labelled label="Contract start">{date("start")}</Labelled>
          <Labelled label="Contract end">{date("end")}</Labelled>
          {hasFixedClock && (
            <Labelled label="Addenda issued">
              <CountInput value={settings.addenda} onCommit={(addenda) => change({ addenda: addenda ?? 0 })} />
            </Labelled>
          )}
          {rulebook.checks.some((check) => check.id === "validity") && (
            <Labelled label="Offers stay open for (days)">
              <CountInput value={settings.validity_days} onCommit={(validity_days) => change({ validity_days })} />
            </Labelled>
          )}
        </div>
        {rulebook.regions.length > 1 && (
          <fieldset>
            <legend>Regions sought{settings.regions.length === 0 && " (all, until you choose)"}</legend>
            {rulebook.regions.map((region) => (
              <Tick
                key={region}
                checked={settings.regions.includes(region)}
                onChange={(on) =>
                  change({
                    regions: on ? [...settings.regions, region] : settings.regions.filter((other) => other !== region),
                  })
                }
              >
                {region}
              </Tick>
            ))}
          </fieldset>
        )}
      </Part>
      {!hasFixedClock && <Place {...{ settings, rulebook, change }} />}
      <Part title="The buyer" about="Printed on the letterhead and in each document.">
        <div className="fields">
          <Labelled label="Name" wide>
            {buyer("name")}
          </Labelled>
          <Labelled label="ABN">{buyer("abn")}</Labelled>
          <Labelled label="Address" wide>
            {buyer("address")}
          </Labelled>
          <Labelled label="Office that signs">{buyer("signatory")}</Labelled>
          <Labelled label="Email">{buyer("email")}</Labelled>
          <Labelled label="Telephone">{buyer("phone")}</Labelled>
        </div>
      </Part>
    </>
  );
}
