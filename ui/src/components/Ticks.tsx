import type { ReactNode } from "react";

import { Tick } from "./inputs";

interface Props {
  legend: string;
  options: (readonly [string, string])[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

/** Any number of choices from a list. */
export function Ticks({ legend, options, chosen, onChange }: Props): ReactNode {
  return (
    <fieldset className="ticks">
      <legend>{legend}</legend>
      {options.map(([value, name]) => (
        <Tick
          key={value + name}
          checked={chosen.includes(value)}
          onChange={(on) => onChange(on ? [...chosen, value] : chosen.filter((other) => other !== value))}
        >
          {name}
        </Tick>
      ))}
    </fieldset>
  );
}
