import type { ReactNode } from "react";

import { AskFor, useDialogs } from "../../components/AskFor";
import { Badge, Screen } from "../../components/parts";
import { Rows } from "../../components/Rows";
import { useDesk } from "../../desk/hooks";
import type { Terms } from "../../desk/types";
import { byWhom, when } from "../../format";
import { AddendumDialog, AskDialog, DepartureDialog, DisqualifyDialog, RULINGS, ReplyDialog } from "./dialogs";
import { call } from "../../desk/call";

interface RegisterProps {
  title: string;
  action: string;
  /** What it holds. */
  about: string;
  onAdd: () => void;
  headings: string[];
  rows: ReactNode[][];
}

function Register({ title, about, action, onAdd, headings, rows }: RegisterProps): ReactNode {
  return (
    <section className="register stack" aria-label={title}>
      <div className="row">
        <h2 className="grow">{title}</h2>
        <button onClick={onAdd}>{action}</button>
      </div>
      <Rows headings={headings} rows={rows} none={`None yet. ${about}`} />
    </section>
  );
}

export function RegistersScreen({ terms }: { terms: Terms }): ReactNode {
  const view = useDesk("registers", {}).data;
  const { dialog, open, onClose, link } = useDialogs();
  const queries = useDesk("queries", {}).data ?? [];
  if (!view) return <Screen title="Questions, addenda and departures">{null}</Screen>;
  const questions = view.questions.map((line) => [
    line.number,
    `${line.offer}, ${line.tenderer}`,
    line.text,
    <>
      {when(line.due)} {line.overdue && <Badge tone="bad">Overdue</Badge>}
    </>,
    line.reply ? (
      <>
        {line.reply.fact} {line.corrected_to !== null && <Badge tone="info">{`Now ${line.corrected_to}`}</Badge>}
        <small>{byWhom(line.reply.stamp)}</small>
      </>
    ) : (
      link("Record the answer…", <ReplyDialog line={line} onClose={onClose} />)
    ),
  ]);
  return (
    <Screen title="Questions, addenda and departures">
      <div className="scroll form">
        <Register
          title="Tenderers' questions"
          about="Keep what tenderers ask before the closing time, so that an addendum answers everyone alike."
          action="Record a question…"
          onAdd={() =>
            open(
              <AskFor
                title="A tenderer's question"
                action="Record"
                questions={{
                  from: { label: "Who asked" },
                  question: { label: "Question", hint: "Leave out anything that shows who asked." },
                }}
                onSubmit={(typed) => call("record_query", typed)}
                onClose={onClose}
              />,
            )
          }
          headings={[">No.", "From", "Question", "Answer"]}
          rows={queries.map(({ number, from, question, answer }) => [
            number,
            from,
            question,
            answer ||
              link(
                "Answer it…",
                <AskFor
                  title={`Question ${number}`}
                  subtitle="The next addendum gives this to every tenderer."
                  action="Record"
                  questions={{ answer: { label: "Answer" } }}
                  onSubmit={(typed) => call("answer_query", { number, ...typed })}
                  onClose={onClose}
                />,
              ),
          ])}
        />
        <Register
          title="Clarifications"
          about="Ask a tenderer about its offer. Its answer can correct a value."
          action="Ask…"
          onAdd={() => open(<AskDialog onClose={onClose} />)}
          headings={["No.", "Offer", "Question", "Due", "Answer"]}
          rows={questions}
        />
        <Register
          title="Addenda"
          about="An addendum changes the invitation, and each tenderer must acknowledge it."
          action="Record an addendum…"
          onAdd={() => open(<AddendumDialog next={terms.addenda + 1} onClose={onClose} />)}
          headings={["No.", "Issued", "Summary"]}
          rows={view.addenda.map(({ number, date, summary }) => [number, when(date), summary])}
        />
        <Register
          title="Departures"
          about="Record a tenderer's change to your terms, and whether you accept it."
          action="Record a departure…"
          onAdd={() => open(<DepartureDialog onClose={onClose} />)}
          headings={["Offer", "Clause", "Departure", "Ruling", "Reason"]}
          rows={view.departures.map((own) => [
            own.offer,
            own.clause,
            own.text,
            link(RULINGS[own.ruling], <DepartureDialog known={own} onClose={onClose} />),
            own.reason,
          ])}
        />
        <Register
          title="Disqualified offers"
          about="An offer can be excluded for a reason that no check covers."
          action="Disqualify…"
          onAdd={() => open(<DisqualifyDialog onClose={onClose} />)}
          headings={["Offer", "Reason", ""]}
          rows={view.disqualified.map(([offer, reason]) => [
            offer,
            reason,
            link("Reinstate…", <DisqualifyDialog reinstating={offer} onClose={onClose} />),
          ])}
        />
      </div>
      {dialog}
    </Screen>
  );
}
