import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";

import { Badge, Table } from "../../components/parts";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { chooseFiles } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import type { Difference, FileRef, OfferDetail } from "../../desk/types";
import { byWhom, count } from "../../format";
import { useInspect } from "./inspect";

function FileLink({ file }: { file: FileRef }): ReactNode {
  const inspect = useInspect();
  return (
    <button className="link" onClick={() => inspect({ kind: "file", file })}>
      {file.name}
    </button>
  );
}

export function Differences({ changes }: { changes: Difference[] }): ReactNode {
  return changes.map(({ name, before, after }, index) => (
    <div key={index}>
      {name}: <del>{before || "blank"}</del> → <ins>{after || "blank"}</ins>
    </div>
  ));
}

export function FilesTab({ offer }: { offer: OfferDetail }): ReactNode {
  const papers = useDesk("papers", { offer: offer.id }).data ?? [];
  const attach = useCommand(async () => {
    const paths = await chooseFiles(`Attach evidence to ${offer.id}`);
    if (paths.length > 0) toast(`Attached ${count(await call("attach", { offer: offer.id, paths }), "new file")}.`);
  });
  return (
    <>
      <Table headings={["Version", "File", "Recorded", "What changed"]}>
        {offer.versions.map(({ file, stamp, changes }, index) => (
          <tr key={index}>
            <th scope="row">
              {index + 1}{" "}
              {index + 1 === offer.versions.length ? (
                <Badge tone="good">In force</Badge>
              ) : (
                <Badge tone="plain">Superseded</Badge>
              )}
            </th>
            <td>{file ? <FileLink file={file} /> : "Entered by hand"}</td>
            <td>{byWhom(stamp)}</td>
            <td>
              <Differences changes={changes} />
            </td>
          </tr>
        ))}
      </Table>
      {offer.files.length > 1 && (
        <>
          <h3>Read together, as one lodgement</h3>
          {offer.files.map((file) => (
            <div key={file.sha256}>
              <FileLink file={file} />
            </div>
          ))}
        </>
      )}
      <h3>Evidence</h3>
      {offer.attachments.length === 0 && (
        <p className="quiet">Nothing is attached. Certificates, contracts and signed copies can be kept here.</p>
      )}
      {offer.attachments.map((file) => (
        <div key={file.sha256}>
          <FileLink file={file} />{" "}
          <span className="quiet">{papers.find((own) => own.file.sha256 === file.sha256)?.silence}</span>
        </div>
      ))}
      <div>
        <button onClick={() => attach()}>
          <Paperclip aria-hidden /> Attach files…
        </button>
      </div>
    </>
  );
}
