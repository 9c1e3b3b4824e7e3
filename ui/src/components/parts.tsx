import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

import type { Status } from "../desk/types";
import { STATUS_NAMES } from "../format";

export function Screen({
  title,
  actions,
  isUnsaved = false,
  children,
}: {
  title: string;
  actions?: ReactNode;
  /** It holds work that would be lost if another round opened. */
  isUnsaved?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <main className="screen" data-unsaved={isUnsaved || undefined}>
      <header>
        <h1>{title}</h1>
        <div className="row">{actions}</div>
      </header>
      {children}
    </main>
  );
}

/** An empty screen, which says what to do next. */
export function Empty({
  icon: Icon,
  title,
  children,
  actions,
}: {
  icon: LucideIcon;
  title: string;
  children: ReactNode;
  actions?: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon aria-hidden />
      <h2>{title}</h2>
      <p>{children}</p>
      <div className="row">{actions}</div>
    </div>
  );
}

export type Tone = "good" | "warn" | "bad" | "info" | "plain";

export function Badge({ tone, children }: { tone: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge ${tone}`}>{children}</span>;
}

const STATUS_TONES: Record<Status, Tone> = {
  conforming: "good",
  "needs-clarification": "warn",
  "non-conforming": "bad",
  ineligible: "plain",
};

export function StatusBadge({ status }: { status: Status }): ReactNode {
  return <Badge tone={STATUS_TONES[status]}>{STATUS_NAMES[status]}</Badge>;
}

interface TabsProps<T extends string> {
  label: string;
  value: T;
  tabs: readonly (readonly [T, string])[];
  onChange: (tab: T) => void;
}

export function Tabs<T extends string>({ label, value, tabs, onChange }: TabsProps<T>): ReactNode {
  return (
    <div className="tabs" role="group" aria-label={label}>
      {tabs.map(([tab, name]) => (
        <button key={tab} aria-pressed={tab === value} onClick={() => onChange(tab)}>
          {name}
        </button>
      ))}
    </div>
  );
}

/** A plain table. A heading that starts with `>` is over figures. */
export function Table({
  headings,
  className = "",
  children,
}: {
  headings: string[];
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <table className={`plain ${className}`}>
      <thead>
        <tr>
          {headings.map((text, index) =>
            text ? (
              <th key={index} scope="col" className={text.startsWith(">") ? "figure" : undefined}>
                {text.replace(/^>/, "")}
              </th>
            ) : (
              <td key={index} />
            ),
          )}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export function GroupRow({ span, children }: { span: number; children: ReactNode }): ReactNode {
  return (
    <tr className="group">
      <th colSpan={span} scope="rowgroup">
        {children}
      </th>
    </tr>
  );
}
