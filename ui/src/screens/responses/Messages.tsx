import type { ReactNode } from "react";

import { Problem } from "../../components/Problem";
import type { Diagnostic, FileReport } from "../../desk/types";
import { count, figure, type Place } from "../../format";
import { cellOf } from "./tints";

interface Props {
  file: FileReport;
  /** The doubts that the list of offers already gives. */
  told: string[];
  onShow: (place: Place) => void;
}

const MOST_SHOWN = 50;

/** Messages are alike when they differ only in the text that they quote and in their figures. Warnings come first. */
function groupsOf(notices: Diagnostic[]): Diagnostic[][] {
  const groups = new Map<string, Diagnostic[]>();
  for (const notice of notices) {
    const shape = `${notice.code} ${notice.message.replace(/“[^”]*”|"[^"]*"|[A-Z]*\d[\d,.]*/g, "")}`;
    const group = groups.get(shape) ?? [];
    group.push(notice);
    groups.set(shape, group);
  }
  const isMild = (group: Diagnostic[]): number => Number(group[0]?.code === "notice");
  return [...groups.values()].sort((one, other) => isMild(one) - isMild(other));
}

/** What reading a file found, with like messages folded under the first. */
export function Messages({ file, told, onShow }: Props): ReactNode {
  const notices = file.notices.filter(({ message }) => !told.some((doubt) => message.includes(doubt)));
  if (notices.length === 0) return null;
  const message = (notice: Diagnostic, key = 0): ReactNode => {
    const at = cellOf(file.name, notice.place);
    return (
      <Problem
        key={key}
        mild
        error={{ ...notice, place: notice.place?.slice(file.name.length + 2) }}
        onShow={at && (() => onShow(at))}
      />
    );
  };
  return (
    <div className="messages scroll stack" tabIndex={0} role="region" aria-label="Messages">
      {groupsOf(notices).map(([first, ...rest], index) => (
        <div key={index}>
          {first && message(first)}
          {rest.length > 0 && (
            <details>
              <summary>{count(rest.length, "more message")} like this</summary>
              {rest.slice(0, MOST_SHOWN).map(message)}
              {rest.length > MOST_SHOWN && <p className="quiet">And {figure(rest.length - MOST_SHOWN, 0)} more.</p>}
            </details>
          )}
        </div>
      ))}
    </div>
  );
}
