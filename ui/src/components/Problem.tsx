import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

import { diagnosticOf } from "../desk/call";

/** A refusal or a notice: where, why, and what to do. Shows nothing when there is none. */
export function Problem({ error, mild = false }: { error: unknown; mild?: boolean }): ReactNode {
  if (!error) return null;
  const { code, place, message, hint } = diagnosticOf(error);
  const tone = code === "notice" ? "info" : mild ? "warn" : "bad";
  const Icon = { info: Info, warn: TriangleAlert, bad: CircleAlert }[tone];
  return (
    <div className={`problem ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <Icon aria-hidden />
      <p>
        {place && <strong>{place}: </strong>}
        {message} {hint}
      </p>
    </div>
  );
}
