import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Dialog } from "../../components/Dialog";
import { Select } from "../../components/inputs";
import { Badge } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { Rows } from "../../components/Rows";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { chooseFile, chooseFolder } from "../../desk/files";
import { useAction, useDesk } from "../../desk/hooks";
import type { Candidate, Diagnostic, Format } from "../../desk/types";
import { FORMATS, count, figure, when } from "../../format";
import { Composer } from "../../screens/documents/Composer";
import { ReplyDialog } from "./ReplyDialog";

type Batch = "request_tenders" | "confirm_tenders";

/** The document that a member is waiting for, if any. */
function waitsFor({ obstacles, request, confirmation, tender, cost }: Candidate): Batch | null {
  if (obstacles.length > 0 || confirmation) return null;
  if (cost) return "confirm_tenders";
  return request || tender ? null : "request_tenders";
}

function Stage({ member: { confirmation, request, tender, cost, late, obstacles } }: { member: Candidate }): ReactNode {
  if (confirmation) return <Badge tone="good">Confirmed</Badge>;
  if (obstacles.length > 0) return <Badge tone="plain">Cannot meet it</Badge>;
  if (late) return <Badge tone="warn">Late</Badge>;
  if (tender) return <Badge tone={cost ? "info" : "plain"}>{cost ? "Tendered" : "Declined"}</Badge>;
  return request ? <Badge tone="info">Asked</Badge> : "Can be asked";
}

/** One shortfall: who can meet it, their replies ranked, and the two batches of documents. */
export function Tenders({ number, chargesFixed }: { number: number; chargesFixed: boolean }): ReactNode {
  const view = useDesk("shortfall", { number }).data;
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const [format, setFormat] = useState<Format>("pdf");
  const [warnings, setWarnings] = useState<Diagnostic[]>([]);
  const { dialog, onClose, link } = useDialogs();
  const act = useAction((work: () => Promise<void>) => work());
  if (!view) return null;
  const key = (member: Candidate): string => `${waitsFor(member)} ${member.offer}`;
  const isTicked = (member: Candidate): boolean =>
    ticks[key(member)] ?? (member.cost ? member.suggested : member.to_ask);
  const batchButton = (batch: Batch, verb: string, noun: string): ReactNode => {
    const offers = view.members
      .filter((member) => waitsFor(member) === batch && isTicked(member))
      .map(({ offer }) => offer);
    const issue = async (): Promise<void> => {
      const folder = await chooseFolder("Save in", (await call("overview", {}))?.path ?? "");
      if (!folder) return;
      const issued = await call(batch, { number, offers, folder, format });
      const all = issued.flatMap((own) => own.warnings);
      const places = (message: string): string =>
        all
          .filter((own) => own.message === message)
          .map((own) => own.place)
          .join(", ");
      setWarnings([...new Map(all.map((own) => [own.message, { ...own, place: places(own.message) }])).values()]);
      toast(`Issued and saved ${count(issued.length, "document")}.`);
    };
    return (
      <button
        className={offers.length > 0 ? "primary" : undefined}
        disabled={offers.length === 0 || act.isPending}
        onClick={() => act.mutate(issue)}
      >
        {verb} {offers.length > 0 ? count(offers.length, noun) : `${noun}s`}…
      </button>
    );
  };
  const importReplies = async (): Promise<void> => {
    const path = await chooseFile("Import replies");
    if (path) toast(`Recorded ${count(await call("import_tenders", { number, path }), "new tender")}.`);
  };
  const prepare = (member: Candidate): ReactNode => {
    const [kind, name] = member.cost ? ["confirmation", "Confirmation"] : ["rft", "Request for Tender"];
    return link(
      "Prepare…",
      <Dialog size="large" title={name} subtitle={`${member.offer}, ${member.tenderer}`} onClose={onClose}>
        <Composer kind={kind} offer={member.offer} shortfall={number} onIssued={onClose} />
      </Dialog>,
      `Prepare the ${name} for ${member.offer}`,
    );
  };
  const rows = view.members.map((member) => [
    waitsFor(member) && (
      <input
        type="checkbox"
        aria-label={`Choose ${member.offer}`}
        checked={isTicked(member)}
        onChange={({ target }) => setTicks({ ...ticks, [key(member)]: target.checked })}
      />
    ),
    member.rank,
    <>
      {member.offer}, {member.tenderer}
      <small>
        {[
          ...member.obstacles,
          ...member.cautions,
          member.cost?.workings,
          member.tender?.source && `(${member.tender.source})`,
        ].join(" ")}
      </small>
    </>,
    <Stage member={member} />,
    figure(member.reserve_mw),
    member.obstacles.length > 0 || member.confirmation
      ? figure(member.tender?.mw)
      : link(
          member.tender ? figure(member.tender.mw) : "Enter reply…",
          <ReplyDialog {...{ number, member, chargesFixed, onClose }} />,
          `${member.tender ? `${figure(member.tender.mw)} MW` : "Enter reply"} from ${member.offer}`,
        ),
    figure(member.cost?.price),
    figure(member.cost?.cost),
    waitsFor(member) && prepare(member),
  ]);
  return (
    <>
      <div className="row">
        {batchButton("request_tenders", "Ask", "member")}
        <button
          title="A spreadsheet with the headings offer, quantity and received"
          onClick={() => act.mutate(importReplies)}
        >
          Import replies…
        </button>
        {batchButton("confirm_tenders", "Confirm", "tender")}
        <Select label="Format" value={format} options={FORMATS} onChange={setFormat} />
        <span className="grow figure" role="status">
          Tenders are due {when(view.deadline)}.{" "}
          <strong>{`${figure(view.confirmed_mw, 0, 2)} of ${figure(view.mw, 0, 2)} MW confirmed.`}</strong>
        </span>
      </div>
      <Problem error={act.error} />
      {warnings.map((warning) => (
        <Problem key={warning.message} error={warning} />
      ))}
      <div className="scroll">
        <Rows
          headings={[
            "",
            ">Rank",
            "Member",
            "Stage",
            ">Reserve (MW)",
            ">Tendered (MW)",
            ">Price ($/MWh)",
            ">Cost ($)",
            "Document",
          ]}
          rows={rows}
          none="The panel has no members. Admit some first."
        />
      </div>
      {dialog}
    </>
  );
}
