import { FileText } from "lucide-react";
import { useState, type ReactNode } from "react";

import { Labelled, Select } from "../../components/inputs";
import { Empty, Screen, Table, Tabs } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import type { IssuedLine } from "../../desk/types";
import { byWhom } from "../../format";
import { useInspect } from "../offer/inspect";
import { Composer } from "./Composer";

const REPORT = "evaluation-report";

function Issued({ issued }: { issued: IssuedLine[] }): ReactNode {
  const inspect = useInspect();
  if (issued.length === 0) {
    return (
      <Empty icon={FileText} title="Nothing has been issued">
        Each document you issue is numbered and kept here, byte for byte.
      </Empty>
    );
  }
  return (
    <div className="scroll framed">
      <Table headings={["Number", "Document", "Offer", "Issued", "SHA-256 starts"]}>
        {issued.map(({ number, name, offer, tenderer, file, stamp }) => (
          <tr key={number}>
            <th scope="row">
              <button className="link" onClick={() => inspect({ kind: "file", file })}>
                {number}
              </button>
            </th>
            <td>{name}</td>
            <td>{offer && `${offer}, ${tenderer}`}</td>
            <td>{byWhom(stamp)}</td>
            <td className="quiet">{file.sha256.slice(0, 12)}</td>
          </tr>
        ))}
      </Table>
    </div>
  );
}

export function DocumentsScreen(): ReactNode {
  const shelf = useDesk("documents", {}).data;
  const offers = useDesk("rank", { formula: null }).data?.ranking;
  const [tab, setTab] = useState<"prepare" | "issued">("prepare");
  const [chosen, setChosen] = useState<{ kind?: string; offer?: string }>({});
  if (!shelf || !offers) return <Screen title="Documents">{null}</Screen>;
  const kinds = [...(offers.length > 0 ? shelf.kinds : []), [REPORT, "Evaluation report"] as const];
  const kind = (kinds.find(([id]) => id === chosen.kind) ?? kinds[0])?.[0] ?? REPORT;
  const offer =
    kind === REPORT
      ? ""
      : ((offers.find(({ id }) => id === (chosen.offer ?? shelf.awarded[0])) ?? offers[0])?.id ?? "");
  return (
    <Screen title="Documents">
      <Tabs
        label="Views"
        value={tab}
        tabs={[
          ["prepare", "Prepare"],
          ["issued", `Issued (${shelf.issued.length})`],
        ]}
        onChange={setTab}
      />
      {tab === "issued" && <Issued issued={shelf.issued} />}
      {tab === "prepare" && (
        <Composer kind={kind} offer={offer}>
          <Labelled label="Document">
            <Select value={kind} options={kinds} onChange={(next) => setChosen({ ...chosen, kind: next })} />
          </Labelled>
          {offers.length === 0 && (
            <p className="quiet">No offer conforms yet. Contract documents are made only for conforming offers.</p>
          )}
          {offer && (
            <Labelled label="For the offer">
              <Select
                value={offer}
                options={offers.map(({ id, tenderer, rank }) => [
                  id,
                  `${id}, ${tenderer}${rank ? ` (rank ${rank})` : ""}${shelf.awarded.includes(id) ? ", awarded" : ""}`,
                ])}
                onChange={(next) => setChosen({ ...chosen, offer: next })}
              />
            </Labelled>
          )}
        </Composer>
      )}
    </Screen>
  );
}
