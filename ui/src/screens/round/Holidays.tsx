import { X } from "lucide-react";
import type { ReactNode } from "react";

import type { Calendar, Region } from "../../desk/types";
import { when } from "../../format";
import type { Draft } from "./draft";
import { Adder, Part } from "./parts";

/** `calendar` is what the last valid settings came to. */
export function Holidays({ settings, rulebook, change, calendar }: Draft & { calendar: Calendar }): ReactNode {
  const regions = settings.regions.length > 0 ? settings.regions : rulebook.regions;
  const datesOf = (region: Region): string[] => calendar[region]?.map((holiday) => holiday.date) ?? [];
  const set = (region: Region, dates: string[]): void => {
    const isListed = (other: Region): boolean =>
      Array.isArray(settings.holidays) || settings.holidays?.[other] !== undefined;
    const others = rulebook.regions.filter(isListed).map((other) => [other, datesOf(other)] as const);
    change({ holidays: { ...Object.fromEntries(others), [region]: dates } });
  };
  return (
    <Part
      title="Public holidays"
      about="A weekday offer is not paid for these days. They are worked out for each state; check them against the gazette."
    >
      {Object.keys(calendar).length === 0 && (
        <p className="quiet">They appear once the round has a title and a contract period.</p>
      )}
      {regions
        .filter((region) => calendar[region])
        .map((region) => (
          <fieldset key={region} className="holidays">
            <legend>{region}</legend>
            {calendar[region]?.map(({ date, name }) => (
              <span key={date} className="chip">
                <strong>{when(date)}</strong> {name}
                <button
                  className="icon"
                  aria-label={`Remove ${when(date)} in ${region}`}
                  onClick={() =>
                    set(
                      region,
                      datesOf(region).filter((other) => other !== date),
                    )
                  }
                >
                  <X />
                </button>
              </span>
            ))}
            <Adder
              label={`Another date in ${region}`}
              action="Add"
              onAdd={(date) => set(region, [...datesOf(region), date])}
            />
          </fieldset>
        ))}
      {settings.holidays && (
        <div>
          <button onClick={() => change({ holidays: null })}>Go back to the built-in calendar</button>
        </div>
      )}
    </Part>
  );
}
