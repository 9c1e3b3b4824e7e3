import { type ReactNode, useState } from "react";

import { SearchBox, Select } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { useSettled } from "../../components/useSettled";
import { useDesk } from "../../desk/hooks";
import type { Criterion } from "../../desk/types";
import { useInspect } from "../offer/inspect";
import type { Spot } from "./Pages";
import { Hits } from "./Passages";

/** Searches every tender, or sets each one's passages for a criterion side by side. */
export function SearchTab({ criteria }: { criteria: Criterion[] }): ReactNode {
  const inspect = useInspect();
  const [typed, setTyped] = useState("");
  const [criterion, setCriterion] = useState(criteria[0]?.id ?? "");
  const query = (useSettled(typed) ?? "").trim();
  const found = useDesk("search", { query, offer: null, limit: 30 }, query !== "");
  const columns = useDesk("passages_for", { criterion, offer: null, limit: 3 }, criterion !== "" && query === "");
  const rows = useDesk("score_sheet", {}).data?.rows;
  const open = (spot: Spot): void => inspect({ kind: "file", file: spot.file, spot });
  const filled = columns.data?.filter(([, { hits, notices }]) => hits.length + notices.length > 0).slice(0, 100);
  return (
    <>
      <div className="row">
        <SearchBox label="Search the tenders" value={typed} onChange={setTyped} />
        {criteria.length > 0 && !query && (
          <label className="row">
            Or compare them on{" "}
            <Select value={criterion} options={criteria.map(({ id, name }) => [id, name])} onChange={setCriterion} />
          </label>
        )}
      </div>
      <Problem error={query ? found.error : columns.error} />
      <div
        className={query ? "scroll stack" : "scroll passages-across"}
        tabIndex={0}
        role="region"
        aria-label="Passages"
      >
        {query ? (
          <Hits withOffer report={found.data} onOpen={open} />
        ) : (
          filled?.map(([id, report]) => (
            <section key={id} className="stack">
              <h2>
                {id}, {rows?.find((row) => row.id === id)?.tenderer}
              </h2>
              <Hits report={report} onOpen={open} />
            </section>
          ))
        )}
      </div>
    </>
  );
}
