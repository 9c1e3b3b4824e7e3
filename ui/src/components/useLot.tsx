import { type ReactNode, useState } from "react";

import { useDesk } from "../desk/hooks";
import { Select } from "./inputs";

/** The lot in view, and the list that chooses it. Neither exists in a round without lots. */
export function useLot(): [string | null, ReactNode] {
  const lots = useDesk("terms", {}).data?.settings.lots ?? [];
  const [chosen, setChosen] = useState<string>();
  const lot = (lots.find(({ id }) => id === chosen) ?? lots[0])?.id ?? null;
  const options = lots.map(({ id, name }) => [id, name ? `${id}, ${name}` : id] as const);
  return [
    lot,
    lot !== null && (
      <label className="row">
        Lot <Select value={lot} options={options} onChange={setChosen} />
      </label>
    ),
  ];
}
