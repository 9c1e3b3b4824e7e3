import type { ReactNode } from "react";

import type { WorkingStep } from "../desk/types";

/** Workings in words, each with its clause. */
export function Steps({ title, steps }: { title: string; steps: WorkingStep[] }): ReactNode {
  if (steps.length === 0) return null;
  return (
    <section className="steps">
      <h2>{title}</h2>
      <ul>
        {steps.map(({ text, clause }, index) => (
          <li key={index}>
            {text} <span className="quiet">{clause}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
