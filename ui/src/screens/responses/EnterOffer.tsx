import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { AnswerInput, Labelled, heading } from "../../components/inputs";
import { Tabs } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { useAction } from "../../desk/hooks";
import type { Section, Terms } from "../../desk/types";
import { SECTION_NAMES } from "../../format";

export function EnterOffer({ terms, onClose }: { terms: Terms; onClose: () => void }): ReactNode {
  const [answers, setAnswers] = useState<Record<string, string>>({});
  const [section, setSection] = useState<Section>("tenderer");
  const [rows, setRows] = useState<Partial<Record<Section, number>>>({ sites: 1, departures: 1 });
  const enter = useAction(async () => {
    toast(`Added offer ${await call("enter_offer", { answers })}.`);
    onClose();
  });
  const asked = terms.fields.filter((field) => field.id !== "offer_label");
  // The time of receipt is entered with the tenderer.
  const sectionOf = (own: Section): Section => (own === "buyer" ? "tenderer" : own);
  const sections = [...new Set(asked.map((field) => sectionOf(field.section)))];
  const count = rows[section];
  const suffixes = count ? Array.from({ length: count }, (_, index) => `.${index + 1}`) : [""];
  return (
    <Dialog
      size="large"
      title="Enter an offer by hand"
      subtitle="Only the tenderer's name is required. Whatever you leave blank counts as unanswered."
      onClose={onClose}
    >
      <Tabs
        label="Sections"
        value={section}
        tabs={sections.map((id) => [id, SECTION_NAMES[id]])}
        onChange={setSection}
      />
      <div className="scroll stack grow">
        {suffixes.map((suffix) => (
          <div key={section + suffix} className={suffix ? "fields ruled" : "fields"}>
            {asked
              .filter((field) => sectionOf(field.section) === section)
              .map((field) => (
                <Labelled key={field.id} label={heading(field)} hint={field.question}>
                  <AnswerInput
                    field={field}
                    value={answers[field.id + suffix] ?? ""}
                    onChange={(text) => setAnswers({ ...answers, [field.id + suffix]: text })}
                  />
                </Labelled>
              ))}
          </div>
        ))}
        {count && (
          <div>
            <button onClick={() => setRows({ ...rows, [section]: count + 1 })}>
              <Plus aria-hidden /> Another
            </button>
          </div>
        )}
      </div>
      <Problem error={enter.error} />
      <footer>
        <button onClick={onClose}>Cancel</button>
        <button className="primary" disabled={enter.isPending} onClick={() => enter.mutate()}>
          Add offer
        </button>
      </footer>
    </Dialog>
  );
}
