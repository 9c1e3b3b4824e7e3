import { useState, type ReactNode } from "react";

import { FormDialog, ReasonDialog, TextField } from "../../components/FormDialog";
import { Labelled, Select, Tick } from "../../components/inputs";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { useDesk } from "../../desk/hooks";
import type { Departure, QuestionLine, Ruling } from "../../desk/types";
import { EXAMPLES, STATUS_NAMES } from "../../format";

export const RULINGS: Record<Ruling, string> = {
  open: "Open",
  accepted: "Accepted",
  rejected: "Rejected",
  withdrawn: "Withdrawn",
};

interface Closes {
  onClose: () => void;
}

function OfferSelect({ value, onChange }: { value: string; onChange: (id: string) => void }): ReactNode {
  const offers = useDesk("offers", {}).data?.rows ?? [];
  return (
    <Labelled label="Offer">
      <Select
        value={value}
        options={[
          ["", ""],
          ...offers.map(
            ({ id, tenderer, status }) => [id, `${id}, ${tenderer} (${STATUS_NAMES[status].toLowerCase()})`] as const,
          ),
        ]}
        onChange={onChange}
      />
    </Labelled>
  );
}

export function AskDialog({ onClose }: Closes): ReactNode {
  const [offer, setOffer] = useState("");
  const [field, setField] = useState("");
  const [text, setText] = useState("");
  const [due, setDue] = useState("");
  const fields = useDesk("terms", {}).data?.fields ?? [];
  const detail = useDesk("offer", { id: offer }, offer !== "").data;
  // A sealed price is not among the answers shown, and can still be asked about.
  const single = fields
    .filter(({ id, section }) => id !== "id" && section !== "sites" && section !== "departures")
    .map(({ id, name }) => [id, name] as const);
  const repeated =
    detail?.answers.filter(({ key }) => key.includes(".")).map(({ key, name }) => [key, name] as const) ?? [];
  return (
    <FormDialog
      title="Ask for a clarification"
      subtitle="This registers the question. You send it to the tenderer yourself."
      action="Register"
      onSubmit={() => call("ask", { offer, field: field || null, text, due })}
      onClose={onClose}
    >
      <OfferSelect value={offer} onChange={setOffer} />
      {detail?.checks.map(
        (check) => check.blocks && <p key={check.id} className="quiet">{`${check.name}: ${check.reason}`}</p>,
      )}
      <Labelled label="About the answer" hint="The tenderer's reply can then correct it.">
        <Select value={field} options={[["", "No one answer"], ...single, ...repeated]} onChange={setField} />
      </Labelled>
      <TextField label="Question" value={text} onChange={setText} />
      <TextField label="Due date" placeholder={EXAMPLES.date} value={due} onChange={setDue} />
    </FormDialog>
  );
}

export function ReplyDialog({ line, onClose }: Closes & { line: QuestionLine }): ReactNode {
  const [text, setText] = useState("");
  const [value, setValue] = useState("");
  const reply = async (): Promise<void> => {
    const [offer, status] = await call("reply", { entry: { number: line.number, text, value: value.trim() || null } });
    toast(`Recorded. The status of ${offer} is now: ${STATUS_NAMES[status].toLowerCase()}.`);
  };
  return (
    <FormDialog
      title={`Clarification ${line.number}: ${line.offer}, ${line.tenderer}`}
      subtitle={line.text}
      action="Record answer"
      onSubmit={reply}
      onClose={onClose}
    >
      <TextField autoFocus label="The tenderer's answer" value={text} onChange={setText} />
      {line.field_name && (
        <TextField
          label={`New value of ${line.field_name}`}
          hint="The checks run again, and the original is kept. Leave it empty if the value stands."
          value={value}
          onChange={setValue}
        />
      )}
    </FormDialog>
  );
}

export function AddendumDialog({ next, onClose }: Closes & { next: number }): ReactNode {
  const [number, setNumber] = useState(String(next));
  const [date, setDate] = useState("");
  const [summary, setSummary] = useState("");
  const numbers = Array.from(
    { length: Math.min(next, 100) },
    (_, index) => [String(next - index), `Addendum ${next - index}`] as const,
  );
  return (
    <FormDialog
      title="Record an addendum"
      subtitle="An offer that does not acknowledge a new addendum fails that check."
      action="Record"
      onSubmit={() => call("record_addendum", { number: Number(number), date, summary })}
      onClose={onClose}
    >
      <Labelled label="Number">
        <Select value={number} options={numbers} onChange={setNumber} />
      </Labelled>
      <TextField autoFocus label="Date issued" placeholder={EXAMPLES.date} value={date} onChange={setDate} />
      <TextField label="Summary" value={summary} onChange={setSummary} />
    </FormDialog>
  );
}

export function DepartureDialog({ known, onClose }: Closes & { known?: Departure }): ReactNode {
  const [departure, setDeparture] = useState<Departure>(
    known ?? { offer: "", clause: "", text: "", ruling: "open", reason: "" },
  );
  const set = (key: keyof Departure) => (value: string) => setDeparture({ ...departure, [key]: value });
  return (
    <FormDialog
      title={known ? `Departure by ${known.offer}` : "Record a departure"}
      subtitle={known && `${known.clause} ${known.text}`}
      action="Record"
      onSubmit={() => call("record_departure", { departure })}
      onClose={onClose}
    >
      {!known && (
        <>
          <OfferSelect value={departure.offer} onChange={set("offer")} />
          <TextField label="Clause" value={departure.clause} onChange={set("clause")} />
          <TextField label="Departure" value={departure.text} onChange={set("text")} />
        </>
      )}
      <Labelled label="Ruling">
        <Select value={departure.ruling} options={Object.entries(RULINGS)} onChange={set("ruling")} />
      </Labelled>
      <TextField label="Reason" value={departure.reason} onChange={set("reason")} />
    </FormDialog>
  );
}

/** With `reinstating`, it brings that offer back instead. */
export function DisqualifyDialog({ reinstating, onClose }: Closes & { reinstating?: string }): ReactNode {
  const [offer, setOffer] = useState(reinstating ?? "");
  const [whole, setWhole] = useState(false);
  const action = reinstating ? "Reinstate" : "Disqualify";
  return (
    <ReasonDialog
      title={`${action} ${reinstating ?? "an offer"}`}
      action={action}
      onSubmit={(reason) =>
        call("disqualify", { offer, whole_tenderer: whole, reinstate: Boolean(reinstating), reason })
      }
      onClose={onClose}
    >
      {!reinstating && <OfferSelect value={offer} onChange={setOffer} />}
      <Tick checked={whole} onChange={setWhole}>
        Every offer from this tenderer
      </Tick>
    </ReasonDialog>
  );
}
