import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { SearchBox, matches } from "../../components/inputs";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { useSettled } from "../../components/useSettled";
import { call } from "../../desk/call";
import { chooseFile, saveAs } from "../../desk/files";
import { useAction, useDesk } from "../../desk/hooks";
import type { DocumentKind, DocumentOrder } from "../../desk/types";
import { Pages } from "./Pages";

function Fields({ order, onClose }: { order: DocumentOrder; onClose: () => void }): ReactNode {
  const { data = [], error } = useDesk("document_fields", { order });
  const [search, setSearch] = useState("");
  const tag = (name: string): string =>
    name.replace(/^(\w+)s\[\]\.(.+)$/, "{%tr for $1 in $1s %} {{ $1.$2 }}").replace(/^[\w.]+$/, "{{ $& }}");
  const rows = data
    .filter((field) => matches(search, ...field))
    .map(([name, value]) => [<code>{tag(name)}</code>, value]);
  return (
    <Dialog
      size="large"
      title="Fields"
      subtitle={`With their values for ${order.offer || "this document"}. A list shows its first row. Put {%p if field %} and {%p endif %} around paragraphs that need a value.`}
      onClose={onClose}
    >
      <SearchBox label="Find a field" value={search} onChange={setSearch} />
      <Problem error={error} />
      <div className="scroll" tabIndex={0} role="region" aria-label="Fields">
        <Rows headings={["Type this", "Value"]} rows={rows} none="No field matches." />
      </div>
    </Dialog>
  );
}

interface Props {
  kind: Pick<DocumentKind, "id" | "name">;
  offer: string;
  subject?: Record<string, string>;
}

/** The wording of one kind of document: edit it beside a preview, or swap it for a Word template. */
export function Wording({ kind: { id: kind, name }, offer, subject = {} }: Props): ReactNode {
  const wording = useDesk("wording", { kind }).data;
  const [typed, setTyped] = useState<string | null>(null);
  const [showsFields, setShowsFields] = useState(false);
  const order = { kind, offer, values: subject, draft: false };
  const { data: preview, error } = useDesk("preview_document", { order, trial: useSettled(typed) });
  const act = useAction((work: () => Promise<unknown>) => work());
  if (!wording) return null;
  const set = (text: string | null): void =>
    act.mutate(() => call("set_wording", { kind, text }).then(() => setTyped(null)));
  const load = async (): Promise<void> => {
    const path = await chooseFile("Load a Word template", "docx");
    if (path) await call("load_wording", { kind, path }).then(() => setTyped(null));
  };
  const source = wording.template
    ? `Your template, ${wording.template.name}`
    : wording.edited
      ? "Your edited wording"
      : "The built-in wording";
  return (
    <>
      <div className="row">
        <strong className="grow" role="status">
          {source}
          {typed !== null && ", with changes that are not saved"}
        </strong>
        <button onClick={() => setShowsFields(true)}>Fields…</button>
        <button
          onClick={() =>
            act.mutate(() => saveAs(`${name} template.docx`, (out) => call("export_wording", { kind, out })))
          }
        >
          Export for Word…
        </button>
        <button onClick={() => act.mutate(load)}>Load a Word template…</button>
        <button disabled={!wording.template && !wording.edited && typed === null} onClick={() => set(null)}>
          Use the built-in
        </button>
        <button className="primary" disabled={typed === null} onClick={() => set(typed)}>
          Save wording
        </button>
      </div>
      <Problem error={act.error ?? error} />
      <div className="split">
        {!wording.template && (
          <textarea
            className="wording"
            aria-label="Wording"
            spellCheck={false}
            value={typed ?? wording.text}
            onChange={({ target }) => (setTyped(target.value), act.reset())}
          />
        )}
        <Pages preview={preview} />
      </div>
      {showsFields && <Fields order={order} onClose={() => setShowsFields(false)} />}
    </>
  );
}
