import type { ReactNode } from "react";

import { Select } from "../../components/inputs";
import { Badge, Table } from "../../components/parts";
import { Problem } from "../../components/Problem";
import type { Action, Diagnostic, FileChoice, FileReport } from "../../desk/types";
import { figure, type Place } from "../../format";
import { Differences } from "../offer/FilesTab";

interface Props {
  file: FileReport;
  choice: FileChoice;
  placeOfNotice: (notice: Diagnostic) => Place | undefined;
  onShow: (place: Place) => void;
  onChange: (changes: Partial<FileChoice>) => void;
}

const MOST_SHOWN = 100;
const ACTIONS: Record<Action, ReactNode> = {
  added: <Badge tone="good">New</Badge>,
  revised: <Badge tone="info">Revision</Badge>,
  unchanged: <Badge tone="plain">Already in the round</Badge>,
};

function More({ total, noun }: { total: number; noun: string }): ReactNode {
  return total > MOST_SHOWN && <p className="quiet">{`And ${figure(total - MOST_SHOWN, 0)} more ${noun}.`}</p>;
}

/** What reading the file found: messages about its cells, and its offers. */
export function FileFindings({ file, choice, placeOfNotice, onShow, onChange }: Props): ReactNode {
  if (file.notices.length + file.offers.length === 0) return null;
  const notices = [...file.notices].sort(
    (one, other) => Number(one.code === "notice") - Number(other.code === "notice"),
  );
  const offers = [...file.offers.entries()].sort(
    ([, one], [, other]) => Number(other.action === "revised") - Number(one.action === "revised"),
  );
  return (
    <div className="findings scroll stack" tabIndex={0} role="region" aria-label="What was found">
      {notices.slice(0, MOST_SHOWN).map((notice, index) => {
        const place = placeOfNotice(notice);
        return (
          <div key={index} className="row">
            <Problem mild error={{ ...notice, place: notice.place?.slice(file.name.length + 2) }} />
            {place && (
              <button className="link" onClick={() => onShow(place)}>
                Show
              </button>
            )}
          </div>
        );
      })}
      <More total={notices.length} noun="messages" />
      {offers.length > 0 && (
        <Table headings={["Offer", "Tenderer", "What will happen", ""]}>
          {offers.slice(0, MOST_SHOWN).map(([place, offer]) => {
            const replaceable = [
              ...new Set([...offer.might_replace, ...(offer.action === "revised" ? [offer.id] : [])]),
            ];
            return (
              <tr key={place}>
                <td>{offer.id}</td>
                <td>{offer.tenderer}</td>
                <td>
                  {ACTIONS[offer.action]}
                  <Differences changes={offer.changes} />
                </td>
                <td>
                  {replaceable.length > 0 && (offer.action !== "unchanged" || place in choice.replaces) && (
                    <Select
                      label={`Whether ${offer.id} replaces an offer`}
                      value={offer.action === "added" ? "" : offer.id}
                      options={[
                        ["", "Is a separate offer"],
                        ...replaceable.map((id) => [id, `Replaces ${id}`] as const),
                      ]}
                      onChange={(id) => onChange({ replaces: { ...choice.replaces, [place]: id || null } })}
                    />
                  )}
                </td>
              </tr>
            );
          })}
        </Table>
      )}
      <More total={offers.length} noun="offers" />
    </div>
  );
}
