import type { ReactNode } from "react";

import { Select } from "../../components/inputs";
import { Badge, StatusBadge, Table } from "../../components/parts";
import type { Action, FileChoice, ImportPlan, OfferOutcome, OfferReport, Source } from "../../desk/types";
import { count, figure } from "../../format";
import { Differences } from "../offer/FilesTab";

/** One answer of one offer. */
export interface AnswerOf {
  offer: string;
  field: string;
}

/** What a person can do about an offer's figures. */
export interface Settling {
  show: (source: Source) => void;
  accept: (answers: AnswerOf[]) => void;
  undo: (answer: AnswerOf) => void;
  /** Starts to choose the cell that has the answer, which is described by `what`. */
  point: (answer: AnswerOf, what: string) => void;
}

interface Props {
  offers: OfferReport[];
  outcomes: ImportPlan["outcomes"];
  choice: FileChoice;
  settling: Settling;
  onChange: (changes: Partial<FileChoice>) => void;
}

export const MOST_SHOWN = 100;
const MOST_FINDINGS = 2;
const ACTIONS: Record<Action, ReactNode> = {
  added: null,
  revised: <Badge tone="info">Revision</Badge>,
  unchanged: <Badge tone="plain">Already in the round</Badge>,
};

function Basis({
  offer,
  outcome,
  settling,
}: {
  offer: OfferReport;
  outcome: OfferOutcome;
  settling: Settling;
}): ReactNode {
  const { proposals, settled, findings, proof, price_field: priceField } = outcome;
  const answer = (field: string): AnswerOf => ({ offer: offer.id, field });
  const link = (source: Source | null): ReactNode =>
    source && (
      <button className="link" title={source.file.name} onClick={() => settling.show(source)}>
        {source.cell}
      </button>
    );
  const point = (field: string, name: string, text: string): ReactNode => (
    <button
      className="link"
      aria-label={`${text} for ${name} of ${offer.id}`}
      onClick={() => settling.point(answer(field), `${name} of ${offer.tenderer}`)}
    >
      {text}…
    </button>
  );
  const isPriceListed = [...proposals, ...settled].some(({ key }) => key === priceField);
  const canPoint = offer.action !== "unchanged";
  return (
    <>
      {!isPriceListed && (
        <p>
          {proof} {canPoint && point(priceField, "Price", outcome.price_source ? "Another cell" : "Choose a cell")}
        </p>
      )}
      {proposals.map(({ key, name, value, source, doubt }) => (
        <p key={key}>
          <strong>{`${name}: ${value}?`}</strong> {link(source)} {doubt}{" "}
          <button aria-label={`Accept ${name} of ${offer.id}`} onClick={() => settling.accept([answer(key)])}>
            Accept
          </button>{" "}
          {point(key, name, "Another cell")}
        </p>
      ))}
      {settled.map(({ key, name, value, source }) => (
        <p key={key}>
          <Badge tone="info">Confirmed</Badge> {`${name}: ${value}`} {link(source)}{" "}
          {canPoint && (
            <button
              className="link"
              aria-label={`Undo ${name} of ${offer.id}`}
              onClick={() => settling.undo(answer(key))}
            >
              Undo
            </button>
          )}
        </p>
      ))}
      {findings.length > 0 && (
        <p className="quiet" title={findings.join("\n")}>
          {findings.slice(0, MOST_FINDINGS).join(" ")}
          {findings.length > MOST_FINDINGS && ` And ${count(findings.length - MOST_FINDINGS, "more finding")}.`}
        </p>
      )}
    </>
  );
}

function Replaces({
  offer,
  place,
  choice,
  onChange,
}: { offer: OfferReport; place: number } & Pick<Props, "choice" | "onChange">): ReactNode {
  const replaceable = [...new Set([...offer.might_replace, ...(offer.action === "revised" ? [offer.id] : [])])];
  if (replaceable.length === 0 || (offer.action === "unchanged" && !(place in choice.replaces))) return null;
  return (
    <Select
      label={`Whether ${offer.id} replaces an offer`}
      value={offer.action === "added" ? "" : offer.id}
      options={[["", "Is a separate offer"], ...replaceable.map((id) => [id, `Replaces ${id}`] as const)]}
      onChange={(id) => onChange({ replaces: { ...choice.replaces, [place]: id || null } })}
    />
  );
}

/** The offers and prices that a file will give, and what proves each. Those that need a person come first. */
export function Outcomes({ offers, outcomes, choice, settling, onChange }: Props): ReactNode {
  if (offers.length === 0) return null;
  const urgency = ({ id, action }: OfferReport): number => {
    const outcome = outcomes[id];
    return outcome && outcome.proposals.length + outcome.settled.length > 0 ? 0 : action === "revised" ? 1 : 2;
  };
  const ordered = [...offers.entries()].sort(([, one], [, other]) => urgency(one) - urgency(other));
  const shown = ordered.slice(0, MOST_SHOWN);
  // Only what is on screen can be accepted together.
  const waiting = shown.flatMap(
    ([, { id }]) => outcomes[id]?.proposals.map(({ key }) => ({ offer: id, field: key })) ?? [],
  );
  return (
    <div className="outcomes scroll" tabIndex={0} role="region" aria-label="What will be imported">
      <Table headings={["Offer", ">Price", "Status", "What proves it"]}>
        {shown.map(([place, offer]) => {
          const outcome = outcomes[offer.id];
          const source = outcome?.price_source;
          return (
            <tr key={place}>
              <td>
                <span className="quiet">{offer.id}</span> {offer.tenderer} {ACTIONS[offer.action]}
              </td>
              <td className="figure">
                {outcome?.price && source ? (
                  <button className="link" title={`Show ${source.cell}`} onClick={() => settling.show(source)}>
                    {outcome.price}
                  </button>
                ) : (
                  (outcome?.price ?? <span className="quiet">None yet</span>)
                )}
              </td>
              <td>{outcome && <StatusBadge status={outcome.status} />}</td>
              <td>
                {outcome && <Basis offer={offer} outcome={outcome} settling={settling} />}
                <Differences changes={offer.changes} />
                <Replaces {...{ offer, place, choice, onChange }} />
              </td>
            </tr>
          );
        })}
      </Table>
      {waiting.length > 1 && (
        <button onClick={() => settling.accept(waiting)}>Accept these {count(waiting.length, "proposal")}</button>
      )}
      {offers.length > MOST_SHOWN && <p className="quiet">And {figure(offers.length - MOST_SHOWN, 0)} more offers.</p>}
    </div>
  );
}
