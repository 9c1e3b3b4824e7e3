import type { Settings } from "../../desk/types";
import type { Sector } from "../../shell/sector";

export function blankSettings(rulebook: string, sector: Sector): Settings {
  return sector.blank({
    title: "",
    rulebook,
    reference: null,
    closing: null,
    regions: [],
    start: null,
    end: null,
    addenda: 0,
    validity_days: null,
    holidays: null,
    buyer: { name: null, abn: null, address: null, signatory: null },
    weights: null,
    price: { formula: null, best: null, worst: null },
    probity: { declarations: false, sealed_prices: false, lock_criteria: true },
    fields: [],
    checks: [],
    criteria: [],
  });
}
