import type { ReactNode } from "react";

import { Dialog } from "../../components/Dialog";
import { Badge, Table } from "../../components/parts";
import { ReasonForm } from "../../components/ReasonForm";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import type { CheckLine, Class, OfferDetail } from "../../desk/types";
import { STATUS_NAMES, byWhom } from "../../format";
import { AnswerRow } from "./answers";

const CONSEQUENCES: Record<Class, string> = {
  exclude: "Failing makes an offer ineligible. Nobody can waive it.",
  waivable: "Failing makes an offer non-conforming, unless a person waives it with a reason.",
  clarify: "Failing holds an offer back until the answer is clarified and corrected.",
  note: "For the evaluators' information. It never changes an offer's status.",
};

export function OutcomeBadge({ check }: { check: CheckLine }): ReactNode {
  if (check.outcome === "pass") return <Badge tone="good">Pass</Badge>;
  if (check.outcome === "unanswered") return <Badge tone={check.blocks ? "warn" : "plain"}>Unanswered</Badge>;
  if (check.waiver?.state === "in-force") return <Badge tone="info">Waived</Badge>;
  return <Badge tone={check.blocks ? "bad" : "plain"}>{check.waiver ? "Fail, waiver lapsed" : "Fail"}</Badge>;
}

export function CheckDialog({
  offer,
  checkId,
  onClose,
}: {
  offer: OfferDetail;
  checkId: string;
  onClose: () => void;
}): ReactNode {
  const check = offer.checks.find(({ id }) => id === checkId);
  const subtitle = `${offer.id}, ${offer.tenderer}`;
  if (!check) {
    return (
      <Dialog size="small" title="Does not apply" subtitle={subtitle} onClose={onClose}>
        <p>This check does not apply to this offer, so it plays no part in its status.</p>
      </Dialog>
    );
  }
  const isWaived = check.waiver?.state === "in-force";
  const act = async (reason: string): Promise<void> => {
    const status = await call(isWaived ? "withdraw_waiver" : "waive", { offer: offer.id, check: check.id, reason });
    toast(`Recorded. The status of ${offer.id} is now: ${STATUS_NAMES[status].toLowerCase()}.`);
    onClose();
  };
  const answers = check.fields.flatMap((key) => offer.answers.find((answer) => answer.key === key) ?? []);
  return (
    <Dialog title={check.name} subtitle={subtitle} onClose={onClose}>
      <p className="lead">
        <OutcomeBadge check={check} /> {check.reason}
      </p>
      <dl>
        <dt>Clause</dt>
        <dd>{check.clause}</dd>
        <dt>Effect</dt>
        <dd>
          {check.outcome === "unanswered" && check.blocks
            ? "The offer is held back until this is answered."
            : CONSEQUENCES[check.class]}
        </dd>
        <dt>Source</dt>
        <dd>{check.source}</dd>
        {check.waiver && (
          <div>
            <dt>{isWaived ? "Waiver" : "Lapsed waiver"}</dt>
            <dd>
              {check.waiver.reason} <span className="quiet">({byWhom(check.waiver)})</span>
              {!isWaived && " The answer has changed since, so the waiver no longer applies."}
            </dd>
          </div>
        )}
      </dl>
      {answers.length > 0 && (
        <div className="scroll">
          <Table className="answers" headings={["Answers that it reads", "Value", "Open or correct"]}>
            {answers.map((answer) => (
              <AnswerRow key={answer.key} offer={offer.id} answer={answer} />
            ))}
          </Table>
        </div>
      )}
      {check.class === "waivable" && check.outcome === "fail" && (
        <ReasonForm action={isWaived ? "Withdraw waiver" : "Waive"} onSubmit={act} />
      )}
    </Dialog>
  );
}
