import { Fragment, useState, type ReactNode } from "react";

import { SearchBox, Tick, matches } from "../../components/inputs";
import { GroupRow, Table } from "../../components/parts";
import type { OfferDetail } from "../../desk/types";
import { SECTION_NAMES } from "../../format";
import { AnswerRow } from "./answers";
import { useInspect } from "./inspect";

export function AnswersTab({ offer }: { offer: OfferDetail }): ReactNode {
  const inspect = useInspect();
  const [search, setSearch] = useState("");
  const [showsBlanks, setShowsBlanks] = useState(false);
  const { file } = offer;
  const answers = offer.answers.filter((answer) => {
    const isWanted =
      showsBlanks ||
      search !== "" ||
      answer.state !== "blank" ||
      answer.key === "received" ||
      answer.corrections.length > 0;
    return isWanted && matches(search, answer.name, answer.value);
  });
  const other = offer.other.filter(({ heading, text }) => matches(search, heading, text));
  return (
    <>
      <div className="row">
        <SearchBox label="Find an answer" value={search} onChange={setSearch} />
        <Tick checked={showsBlanks} onChange={setShowsBlanks}>
          Show blank answers
        </Tick>
      </div>
      <Table className="answers" headings={["Field", "Value", "Open or correct"]}>
        {answers.map((answer, index) => (
          <Fragment key={answer.key}>
            {answer.section !== answers[index - 1]?.section && (
              <GroupRow span={3}>{SECTION_NAMES[answer.section]}</GroupRow>
            )}
            <AnswerRow offer={offer.id} answer={answer} />
          </Fragment>
        ))}
        {other.length > 0 && <GroupRow span={3}>Kept, but matched to no field</GroupRow>}
        {other.map(({ heading, text, cell }, index) => (
          <tr key={index}>
            <th scope="row">{heading}</th>
            <td>{text}</td>
            <td>
              {file && (
                <button className="link" onClick={() => inspect({ kind: "file", file, cell })}>
                  {cell}
                </button>
              )}
            </td>
          </tr>
        ))}
      </Table>
    </>
  );
}
