import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

import { diagnosticOf } from "../desk/call";

interface Props {
  error: unknown;
  mild?: boolean;
  /** Makes the place a link. */
  onShow?: () => void;
}

/** A refusal or a notice: where, why, and what to do. Shows nothing when there is none. */
export function Problem({ error, mild = false, onShow }: Props): ReactNode {
  if (!error) return null;
  const { code, place, message, hint } = diagnosticOf(error);
  const tone = code === "notice" ? "info" : mild ? "warn" : "bad";
  const Icon = { info: Info, warn: TriangleAlert, bad: CircleAlert }[tone];
  return (
    <div className={`problem ${tone}`} role={tone === "bad" ? "alert" : undefined}>
      <Icon aria-hidden />
      <p>
        {place && (
          <strong>
            {onShow ? (
              <button className="link" onClick={onShow}>
                {place}
              </button>
            ) : (
              place
            )}
            :{" "}
          </strong>
        )}
        {message} {hint}
      </p>
    </div>
  );
}
