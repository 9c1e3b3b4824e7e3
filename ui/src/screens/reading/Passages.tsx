import type { ReactNode } from "react";

import { Badge } from "../../components/parts";
import type { CitationView, SearchReport } from "../../desk/types";
import type { Spot } from "./Pages";

function where(name: string, page: number | null): string {
  return page === null ? name : `${name}, page ${page}`;
}

/** What a search found, and what it could not look in. */
export function Hits({
  report,
  withOffer,
  onOpen,
}: {
  report?: SearchReport;
  withOffer?: boolean;
  onOpen: (spot: Spot) => void;
}): ReactNode {
  if (!report) return null;
  return (
    <>
      {report.notices.map(({ place, message }, at) => (
        <p key={at} className="quiet">
          {place && `${place}: `}
          {message}
        </p>
      ))}
      {report.hits.length === 0 && <p className="quiet">No passage was found.</p>}
      {report.hits.map(({ offer, tenderer, file, sha256, page, text }, at) => (
        <div key={at} className="passage">
          <button className="link" onClick={() => onOpen({ file: { name: file, sha256 }, page, words: text })}>
            {withOffer && `${offer}, ${tenderer}: `}
            {where(file, page)}
          </button>
          <p>{text}</p>
        </div>
      ))}
    </>
  );
}

export function Citations({
  citations,
  onOpen,
  onRemove,
}: {
  citations: CitationView[];
  onOpen: (spot: Spot) => void;
  onRemove?: (place: number) => void;
}): ReactNode {
  return citations.map(({ file, page, quote, is_strength, lapsed }, place) => (
    <p key={place} className="citation">
      {is_strength !== null && (
        <Badge tone={is_strength ? "good" : "bad"}>{is_strength ? "Strength" : "Weakness"}</Badge>
      )}{" "}
      <q>{quote}</q>{" "}
      <button type="button" className="link" onClick={() => onOpen({ file, page, words: quote })}>
        {where(file.name, page)}
      </button>{" "}
      {lapsed && <Badge tone="warn">Not in the revised file</Badge>}{" "}
      {onRemove && (
        <button className="link" aria-label={`Remove the citation ${quote}`} onClick={() => onRemove(place)}>
          Remove
        </button>
      )}
    </p>
  ));
}
