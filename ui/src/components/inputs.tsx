import { Search } from "lucide-react";
import { useId, useState, type InputHTMLAttributes, type ReactNode } from "react";

import type { Field } from "../desk/types";
import { EXAMPLES } from "../format";

type Native = Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange">;

/** A text box that reports its text when the user leaves it or presses Enter. Escape puts back what was there. */
export function CommitInput({
  value,
  onCommit,
  ...rest
}: Native & { value: string; onCommit: (text: string) => void }): ReactNode {
  const [typed, setTyped] = useState<{ text: string; over: string } | null>(null);
  const text = typed?.over === value ? typed.text : value;
  const commit = (): void => {
    setTyped(null);
    if (text !== value) onCommit(text.trim());
  };
  return (
    <input
      autoComplete="off"
      {...rest}
      value={text}
      onChange={(event) => setTyped({ text: event.target.value, over: value })}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setTyped(null);
      }}
    />
  );
}

export function Labelled({
  label,
  hint,
  wide,
  children,
}: {
  label: string;
  hint?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <label className={wide ? "labelled wide" : "labelled"}>
      <span>{label}</span>
      {children}
      {hint && <small>{hint}</small>}
    </label>
  );
}

interface SelectProps<T extends string> {
  value: T;
  options: readonly (readonly [T, string])[];
  onChange: (value: T) => void;
  label?: string;
}

const MOST_OPTIONS = 200;

/** A list too long to scroll through has a box that narrows it. */
export function Select<T extends string>({ value, options, onChange, label }: SelectProps<T>): ReactNode {
  const [sought, setSought] = useState("");
  const isLong = options.length > MOST_OPTIONS;
  const matching = isLong
    ? options.filter(([, name]) => name.toLowerCase().includes(sought.trim().toLowerCase()))
    : options;
  const first = matching.slice(0, MOST_OPTIONS);
  const chosen = first.some(([option]) => option === value) ? [] : options.filter(([option]) => option === value);
  return (
    <>
      <select aria-label={label} value={value} onChange={(event) => onChange(event.target.value as T)}>
        {[...chosen, ...first].map(([option, name]) => (
          <option key={option} value={option}>
            {name}
          </option>
        ))}
        {matching.length > first.length && <option disabled>Narrow the list to see the rest</option>}
      </select>
      {isLong && (
        <input
          type="search"
          aria-label="Narrow the list"
          placeholder="Narrow the list"
          value={sought}
          onChange={(event) => setSought(event.target.value)}
        />
      )}
    </>
  );
}

export function Tick({
  checked,
  onChange,
  children,
}: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
}): ReactNode {
  return (
    <label className="tick">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {children}
    </label>
  );
}

export function SearchBox({
  value,
  onChange,
  label,
}: {
  value: string;
  onChange: (text: string) => void;
  label: string;
}): ReactNode {
  return (
    <span className="search">
      <Search aria-hidden />
      <input aria-label={label} placeholder={label} value={value} onChange={(event) => onChange(event.target.value)} />
    </span>
  );
}

export function matches(search: string, ...texts: string[]): boolean {
  return texts.join(" ").toLowerCase().includes(search.trim().toLowerCase());
}

/** Takes an answer as text, which the desk reads as it would a cell. Choices are suggested. */
export function AnswerInput({
  field,
  value,
  onChange,
}: {
  field: Field;
  value: string;
  onChange: (text: string) => void;
}): ReactNode {
  const listId = useId();
  const options = field.type === "yes-no" ? ["Yes", "No"] : (field.options ?? []);
  if (options.length > 0 && !field.several) {
    return (
      <Select
        value={value}
        options={[["", ""], ...options.map((option) => [option, option] as const)]}
        onChange={onChange}
      />
    );
  }
  return (
    <>
      <input
        list={listId}
        placeholder={EXAMPLES[field.type]}
        value={value}
        onChange={(event) => onChange(event.target.value)}
      />
      <datalist id={listId}>
        {options.map((option) => (
          <option key={option} value={option} />
        ))}
      </datalist>
    </>
  );
}

export function heading(field: Field): string {
  return field.unit ? `${field.name} (${field.unit})` : field.name;
}
