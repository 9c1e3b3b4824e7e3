import type { ReactNode } from "react";

import type { Calendar } from "../../desk/types";
import { useSector } from "../../shell/sector";
import { Basics } from "./Basics";
import { CheckSettings } from "./CheckSettings";
import type { Draft } from "./draft";
import { Holidays } from "./Holidays";
import { OwnFields } from "./OwnFields";
import { Safeguards } from "./Safeguards";
import { Criteria } from "./Criteria";
import { OptionalParts } from "./OptionalParts";
import { Price } from "./Price";
import { StartingPoint } from "./StartingPoint";

export function RoundForm({ draft, calendar }: { draft: Draft; calendar: Calendar }): ReactNode {
  return (
    <>
      <Basics {...draft} />
      <StartingPoint {...draft} />
      <Criteria {...draft} />
      <Price {...draft} />
      {useSector().settings(draft)}
      <OptionalParts {...draft} />
      <Safeguards {...draft} />
      {draft.rulebook.regions.length > 1 && <Holidays {...draft} calendar={calendar} />}
      <OwnFields {...draft} />
      <CheckSettings {...draft} />
    </>
  );
}
