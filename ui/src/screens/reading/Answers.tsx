import { Paperclip } from "lucide-react";
import { Fragment, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Dialog } from "../../components/Dialog";
import { GroupRow, Table } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import { SECTION_NAMES } from "../../format";
import { useSector } from "../../shell/sector";
import { AnswerValue } from "../offer/answers";
import { useInspect } from "../offer/inspect";

export function Answers({ id }: { id: string }): ReactNode {
  const sector = useSector();
  const inspect = useInspect();
  const offer = useDesk("offer", { id }).data;
  const { dialog, onClose, link } = useDialogs();
  if (!offer) return null;
  const answers = offer.answers.filter((answer) => answer.state !== "blank");
  return (
    <>
      <Table headings={["Question", "Answer"]}>
        {offer.attachments.length > 0 && (
          <tr>
            <th scope="row">Attachments</th>
            <td>
              {offer.attachments.map((file) => (
                <p key={file.sha256}>
                  <button className="link" onClick={() => inspect({ kind: "file", file })}>
                    <Paperclip aria-hidden /> {file.name}
                  </button>
                </p>
              ))}
            </td>
          </tr>
        )}
        {sector.offerViews(offer).map((view) => (
          <tr key={view.id}>
            <th scope="row">{view.name}</th>
            <td>
              {link(
                view.action,
                <Dialog size="large" title={`${view.name} of ${id}`} onClose={onClose}>
                  {view.content}
                </Dialog>,
              )}
            </td>
          </tr>
        ))}
        {answers.map((answer, index) => (
          <Fragment key={answer.key}>
            {answer.section !== answers[index - 1]?.section && (
              <GroupRow span={2}>{SECTION_NAMES[answer.section]}</GroupRow>
            )}
            <tr>
              <th scope="row">{answer.name}</th>
              <td>
                <AnswerValue answer={answer} />
              </td>
            </tr>
          </Fragment>
        ))}
        {offer.other.map(({ heading, text }, index) => (
          <tr key={index}>
            <th scope="row">{heading}</th>
            <td>{text}</td>
          </tr>
        ))}
      </Table>
      {dialog}
    </>
  );
}
