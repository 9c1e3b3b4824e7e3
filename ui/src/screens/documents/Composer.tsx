import { useState, type ReactNode } from "react";

import { Labelled, Select } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { toast } from "../../components/toasts";
import { useSettled } from "../../components/useSettled";
import { call } from "../../desk/call";
import { baseName, chooseDestination, chooseFile } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Format, Input } from "../../desk/types";
import { EXAMPLES, FORMATS } from "../../format";
import { Changes } from "./Issued";
import { Pages } from "./Pages";

type Values = Record<string, string>;

interface Props {
  kind: string;
  offer: string;
  /** The number of the document that this is the next version of. */
  reissue?: string;
  /** The shortfall that gives it its dates, quantity and charges. */
  shortfall?: number;
  /** What it is about, if it is not about an offer. */
  subject?: Values;
  onIssued?: () => void;
  children?: ReactNode;
}

export const REPORT = "evaluation-report";
const NOTHING: Values = {};

/** Asks for what the round lacks, beside a preview. `children` choose the document and the offer. */
export function Composer({ kind, offer, reissue, shortfall, subject, onIssued, children }: Props): ReactNode {
  const [typed, setTyped] = useState<Record<string, Values>>({});
  const [format, setFormat] = useState<Format>("pdf");
  const [templates, setTemplates] = useState<Record<string, string | null>>({});
  const template = templates[kind] ?? null;
  const order = { kind, offer, reissue, shortfall, template };
  const key = `${kind} ${offer} ${reissue}`;
  const values = typed[key] ?? NOTHING;
  const settled = useSettled(typed)[key] ?? NOTHING;
  const { data, error, isFetching } = useDesk("preview_document", {
    order: { ...order, values: { ...settled, ...subject }, draft: false },
    trial: null,
  });
  const preview = error ? undefined : data;
  const write = useCommand(async (draft: boolean) => {
    const out =
      preview && (await chooseDestination(preview.file_name.replace(/\.pdf$/, `${draft ? " (draft)" : ""}.${format}`)));
    if (!out) return;
    const { number, file } = await call("write_document", {
      order: { ...order, values: { ...values, ...subject }, draft },
      out,
    });
    const instead = file.toLowerCase().endsWith(format)
      ? ""
      : " A PDF from your own template needs LibreOffice, which is not installed.";
    toast(`${number ? `Issued ${number} and saved it` : "Saved a draft"} as ${baseName(file)}.${instead}`);
    if (!number) return;
    setTemplates({});
    onIssued?.();
  });
  const swapTemplate = useCommand(async () =>
    setTemplates({ [kind]: template ? null : await chooseFile("Choose a Word template", "docx") }),
  );
  const field = (input: Input): ReactNode => (
    <Labelled key={input.id} label={input.label} hint={input.problem && <span className="error">{input.problem}</span>}>
      <input
        placeholder={input.known ?? EXAMPLES[input.kind] ?? (input.required ? "" : "Optional")}
        aria-invalid={input.problem !== null}
        value={values[input.id] ?? ""}
        onChange={(event) => setTyped({ ...typed, [key]: { ...values, [input.id]: event.target.value } })}
      />
    </Labelled>
  );
  const isAsked = (input: Input): boolean => input.required && input.known === null;
  const [asked, rest] = [
    preview?.inputs.filter(isAsked) ?? [],
    preview?.inputs.filter((input) => !isAsked(input)) ?? [],
  ];
  return (
    <div className="split">
      <div className="composer stack">
        <div className="scroll stack grow">
          {children}
          <Problem mild error={error} />
          {reissue && preview && (
            <div>
              {preview.changes.length > 0 ? <Changes changes={preview.changes} /> : "No value has changed yet."}
            </div>
          )}
          {asked.length > 0 && <h2>What the round lacks</h2>}
          {asked.map(field)}
          {preview?.problems.map(
            (problem, index) =>
              asked.every((input) => input.label !== problem.place) && <Problem key={index} mild error={problem} />,
          )}
          {preview?.warnings.map((warning, index) => (
            <Problem key={index} error={warning} />
          ))}
          {rest.length > 0 && (
            <details open={(reissue ?? subject) !== undefined || undefined}>
              <summary>Change what the round has filled in</summary>
              <div className="stack">{rest.map(field)}</div>
            </details>
          )}
          {(preview ?? template) && (
            <p>
              {template && `It is filled from ${baseName(template)}. `}
              <button className="link" onClick={() => swapTemplate()}>
                {template ? "Go back to the usual wording" : "Use a Word template this once…"}
              </button>
            </p>
          )}
        </div>
        <footer className="row">
          <Select label="Format" value={format} options={FORMATS} onChange={setFormat} />
          <button disabled={!preview} onClick={() => write(true)}>
            Save a draft…
          </button>
          <button
            className="primary"
            disabled={!preview?.ready || isFetching || settled !== values}
            onClick={() => write(false)}
          >
            Issue and save…
          </button>
        </footer>
      </div>
      <Pages preview={preview} />
    </div>
  );
}
