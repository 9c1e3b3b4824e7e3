import type { ReactNode } from "react";

import type { Calendar } from "../../desk/types";
import { Basics } from "./Basics";
import { CheckSettings } from "./CheckSettings";
import type { Draft } from "./draft";
import { Holidays } from "./Holidays";
import { OwnFields } from "./OwnFields";
import { Need, Safeguards } from "./Safeguards";
import { Scenarios } from "./Scenarios";
import { Criteria, Price } from "./Scoring";

export function RoundForm({ draft, calendar }: { draft: Draft; calendar: Calendar }): ReactNode {
  const { costing } = draft.rulebook;
  return (
    <>
      <Basics {...draft} />
      <Criteria {...draft} />
      <Price {...draft} />
      {costing !== "stated" && <Scenarios {...draft} />}
      {costing !== "stated" && <Need {...draft} />}
      <Safeguards {...draft} />
      {costing === "reserve" && <Holidays {...draft} calendar={calendar} />}
      <OwnFields {...draft} />
      <CheckSettings {...draft} />
    </>
  );
}
