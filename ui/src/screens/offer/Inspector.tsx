import { useCallback, useState, type ReactNode } from "react";

import { useDesk } from "../../desk/hooks";
import type { Terms } from "../../desk/types";
import { AnswerDialog } from "./AnswerDialog";
import { CheckDialog } from "./CheckDialog";
import { FileDialog } from "./FileDialog";
import { InspectContext, type Subject } from "./inspect";
import { OfferDialog } from "./OfferDialog";

interface OpenProps {
  subject: Exclude<Subject, { kind: "file" }>;
  terms: Terms;
  onClose: () => void;
}

function AboutOffer({ subject, terms, onClose }: OpenProps): ReactNode {
  const offer = useDesk("offer", { id: subject.offer }).data;
  if (!offer) return null;
  if (subject.kind === "check") return <CheckDialog offer={offer} checkId={subject.check} onClose={onClose} />;
  if (subject.kind === "answer")
    return <AnswerDialog offer={offer} answerKey={subject.key} terms={terms} onClose={onClose} />;
  return <OfferDialog offer={offer} firstTab={subject.tab} terms={terms} onClose={onClose} />;
}

/** Lets any screen open an offer, a check, a value or a file, and go on from there to its source. */
export function Inspector({ terms, children }: { terms: Terms; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState<Subject[]>([]);
  const inspect = useCallback((subject: Subject) => setOpen((stack) => [...stack, subject]), []);
  return (
    <InspectContext value={inspect}>
      {children}
      {open.map((subject, depth) => {
        const onClose = (): void => setOpen(open.slice(0, depth));
        return subject.kind === "file" ? (
          <FileDialog key={depth} file={subject.file} cell={subject.cell} opensAt={subject.spot} onClose={onClose} />
        ) : (
          <AboutOffer key={depth} subject={subject} terms={terms} onClose={onClose} />
        );
      })}
    </InspectContext>
  );
}
