import type { ReactNode } from "react";

import { A_DATE, AskFor, useDialogs } from "../../components/AskFor";
import { Badge } from "../../components/parts";
import { Rows } from "../../components/Rows";
import { call } from "../../desk/call";
import { useDesk, useNeedUnit, useSign } from "../../desk/hooks";
import type { GuaranteeLine } from "../../desk/types";
import { during, figure, when } from "../../format";
import { useGoTo } from "../../shell/steps";

interface Receipt {
  contract: string;
  /** The guarantee to amend. */
  earlier?: GuaranteeLine;
  onClose: () => void;
}

function ReceiptDialog({ contract, earlier, onClose }: Receipt): ReactNode {
  const questions = {
    bank: { label: "Bank", value: earlier?.bank },
    approved: {
      label: "Approved by the buyer",
      hint: "Needed only for a bank that the contract does not name.",
      value: earlier?.approved ? "yes" : "",
      options: [
        ["", "No"],
        ["yes", "Yes, as an APRA-authorised Australian bank"],
      ] as [string, string][],
    },
    rating: { label: "S&P short-term rating", placeholder: "such as A-1+", value: earlier?.rating },
    payable_in: { label: "Payable in", value: earlier?.payable_in },
    effective: { label: "Effective date", placeholder: A_DATE, value: earlier && when(earlier.period.from) },
    expiry: { label: "Expiry date", placeholder: A_DATE, value: earlier && when(earlier.period.to) },
    amount: { label: `Amount (${useSign()})`, value: earlier && figure(earlier.amount) },
  };
  const replaces = earlier?.number ?? null;
  return (
    <AskFor
      title={earlier ? `Amend guarantee ${earlier.number}` : `Guarantee for ${contract}`}
      action="Record"
      questions={questions}
      onSubmit={(typed) =>
        call("receive_guarantee", { entry: { ...typed, contract, replaces, approved: typed.approved !== "" } })
      }
      onClose={onClose}
    />
  );
}

function Standing({ line: { returned, return_by, discharged, expired, faults } }: { line: GuaranteeLine }): ReactNode {
  if (returned) return `Returned ${when(returned)}`;
  if (discharged) return `Discharged ${when(discharged)}${return_by ? `. Give it back by ${when(return_by)}` : ""}`;
  if (expired) return <Badge tone="warn">Expired</Badge>;
  return (
    <>
      <Badge tone={faults.length > 0 ? "bad" : "good"}>{faults.length > 0 ? "Not acceptable" : "Acceptable"}</Badge>{" "}
      {faults.join(" ")}
    </>
  );
}

export function Guarantees(): ReactNode {
  const goTo = useGoTo();
  const contracts = useDesk("contracts", {}).data;
  const { dialog, onClose, link } = useDialogs();
  const [sign, unit] = [useSign(), useNeedUnit()];
  if (!contracts) return null;
  const hasQuantity = contracts.some(({ quantity }) => quantity !== null);
  const rows = contracts.map(({ number, offer, tenderer, period, quantity, minimum_guarantee, held, short_by }) => [
    number,
    `${offer}, ${tenderer}`,
    during(period),
    ...(hasQuantity ? [figure(quantity)] : []),
    figure(minimum_guarantee),
    figure(held),
    Number(short_by) > 0 && <Badge tone="bad">{`${sign}${figure(short_by)} short`}</Badge>,
    link("Receive…", <ReceiptDialog contract={number} onClose={onClose} />, `Receive a guarantee for ${offer}`),
  ]);
  const held = contracts
    .flatMap(({ guarantees }) => guarantees)
    .map((line) => {
      const [returned, action] = [line.discharged !== null, line.discharged ? "Return" : "Discharge"];
      return [
        line.number,
        line.contract,
        line.bank,
        figure(line.amount),
        when(line.period.to),
        <Standing line={line} />,
        !line.discharged &&
          link(
            "Amend…",
            <ReceiptDialog contract={line.contract} earlier={line} onClose={onClose} />,
            `Amend guarantee ${line.number}`,
          ),
        !line.returned &&
          link(
            `${action}…`,
            <AskFor
              title={`${action} guarantee ${line.number}`}
              action="Record"
              questions={{ date: { label: "Date", placeholder: "Today" } }}
              onSubmit={({ date }) => call("release_guarantee", { number: line.number, returned, date })}
              onClose={onClose}
            />,
          ),
      ];
    });
  return (
    <div className="scroll stack">
      <Rows
        headings={[
          "Contract",
          "Provider",
          "Period",
          ...(hasQuantity ? [`>${unit}`] : []),
          `>Minimum guarantee (${sign})`,
          `>Held (${sign})`,
          "",
          "Guarantee",
        ]}
        rows={rows}
        none={
          <>
            Issuing a Confirmation forms a contract, which then appears here.{" "}
            <button className="link" onClick={() => goTo("documents")}>
              Go to Documents
            </button>
          </>
        }
      />
      {contracts.length > 0 && (
        <Rows
          headings={["Guarantee", "Contract", "Bank", `>Amount (${sign})`, "Expires", "Standing", "Details", "Release"]}
          rows={held}
          none="No guarantee has been received."
        />
      )}
      {dialog}
    </div>
  );
}
