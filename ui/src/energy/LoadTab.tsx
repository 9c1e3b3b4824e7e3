import type { ReactNode } from "react";

import { LinesChart } from "./LinesChart";
import { Badge } from "../components/parts";
import { Problem } from "../components/Problem";
import { call } from "../desk/call";
import { chooseFiles } from "../desk/files";
import { useAction, useDesk } from "../desk/hooks";
import type { OfferDetail } from "../desk/types";

export function offersLoad(offer: OfferDetail): boolean {
  return offer.answers.some(({ key, value }) => key === "reserve_type" && value.includes("load"));
}

/** Whether the tenderer's own meter history bears out the reduction that it offers. */
export function LoadTab({ offer }: { offer: string }): ReactNode {
  const kept = useDesk("offered_load", { offer, paths: [] });
  const load = useAction(async () => {
    const paths = await chooseFiles("Choose the meter history");
    return paths.length > 0 ? call("offered_load", { offer, paths }) : null;
  });
  const found = load.data ?? kept.data;
  return (
    <>
      <div className="row">
        <button onClick={() => load.mutate()}>Load meter history…</button>
        {found ? (
          <>
            <Badge tone={found.covers ? "good" : "bad"}>
              {found.covers ? "Load covers the offer" : "Load is below the offer"}
            </Badge>
            {found.rrmse !== null && (
              <Badge tone={found.rrmse_flagged ? "warn" : "good"}>
                {found.rrmse_flagged ? "Baseline fits poorly" : "Baseline fits"}
              </Badge>
            )}
          </>
        ) : (
          <span className="quiet">NEM12 or a portal's table shows whether the load is large and steady enough.</span>
        )}
      </div>
      <Problem error={load.error ?? kept.error} />
      {found && (
        <>
          <ul>
            {found.findings.map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
          <LinesChart
            title="MW by time of day"
            height={280}
            points={found.profile}
            label={({ time }) => time}
            series={[
              { name: "Offered", look: "bar", value: ({ offered }) => (offered ? found.offered_mw : null) },
              { name: "Mean load", look: "measured", value: ({ mean_mw }) => mean_mw },
              { name: "Lowest load", look: "reference", value: ({ lowest_mw }) => lowest_mw },
            ]}
          />
        </>
      )}
    </>
  );
}
