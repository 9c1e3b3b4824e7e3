import { useState, type ReactNode } from "react";

import { FormDialog, TextField } from "../../components/FormDialog";
import { Labelled, Select, Tick } from "../../components/inputs";
import { useNewPassphrase } from "../../components/passphrase";
import { Ticks } from "../../components/Ticks";
import { call, refusal } from "../../desk/call";
import { baseName, chooseDestination } from "../../desk/files";
import { useDesk } from "../../desk/hooks";
import type { Overview, PackReport } from "../../desk/types";

const FORMS = [
  ["tenderpack", "A pack, to open in Tenderdesk"],
  ["xlsx", "An Excel scoresheet"],
] as const;

interface Props {
  name: string;
  overview: Overview;
  onMade: (report: PackReport) => void;
  onClose: () => void;
}

export function PackDialog({ name, overview, onMade, onClose }: Props): ReactNode {
  const choices = useDesk("pack_choices", {}).data;
  const [evaluator, setEvaluator] = useState(name);
  const [form, setForm] = useState<"tenderpack" | "xlsx">("tenderpack");
  const [offers, setOffers] = useState<string[] | null>(null);
  const [priceFree, setPriceFree] = useState<string[]>([]);
  const passphrase = useNewPassphrase();
  const isPack = form === "tenderpack";
  const save = async (): Promise<boolean> => {
    if (offers?.length === 0) throw refusal("No offer is ticked.", "Tick the offers to assign.");
    if (!evaluator.trim()) throw refusal("The evaluator's name is needed.", "Their scores are recorded under it.");
    const order = {
      evaluator,
      offers: offers ?? [],
      price_free: priceFree,
      passphrase: isPack ? passphrase.read() : null,
    };
    const out = await chooseDestination(`${baseName(overview.path).replace(/\.tender$/i, "")} - ${evaluator}.${form}`);
    if (out) onMade(await call("export_pack", { order, out }));
    return out !== null;
  };
  return (
    <FormDialog title="Send offers to an evaluator" action="Save…" onSubmit={save} onClose={onClose}>
      <div className="fields">
        <TextField autoFocus label="Evaluator" value={evaluator} onChange={setEvaluator} />
        <Labelled label="As">
          <Select value={form} options={FORMS} onChange={setForm} />
        </Labelled>
      </div>
      <Tick checked={offers === null} onChange={(all) => setOffers(all ? null : [])}>
        Every offer that is not ineligible
      </Tick>
      {offers && choices && (
        <Ticks
          legend="Offers"
          options={choices.offers.map(([id, tenderer]) => [id, `${id}, ${tenderer}`])}
          chosen={offers}
          onChange={setOffers}
        />
      )}
      {isPack && overview.prices_sealed && choices && choices.attachments.length > 0 && (
        <Ticks
          legend="Prices are sealed. Tick only the attachments that you know hold none"
          options={choices.attachments.map(([offer, file]) => [file.sha256, `${offer}: ${file.name}`])}
          chosen={priceFree}
          onChange={setPriceFree}
        />
      )}
      {isPack ? (
        <>
          <p className="quiet">
            {overview.protected
              ? "The round is protected, so the pack needs a passphrase of its own."
              : "A passphrase is optional."}{" "}
            Send it separately from the pack.
          </p>
          {passphrase.fields}
        </>
      ) : (
        <p className="quiet">A scoresheet holds the answers, but no attachments, and is not encrypted.</p>
      )}
    </FormDialog>
  );
}
