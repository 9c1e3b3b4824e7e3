import { useState, type ReactNode } from "react";

import { Badge, Screen } from "../../components/parts";
import { Problem } from "../../components/Problem";
import { toast } from "../../components/toasts";
import { call } from "../../desk/call";
import { baseName } from "../../desk/files";
import { useAction, useDesk } from "../../desk/hooks";
import type { FileChoice, FileReport, ImportChoices, ImportReport, Terms } from "../../desk/types";
import { count } from "../../format";
import { FileReview } from "./FileReview";

const NO_CHOICE: FileChoice = {
  mapping: { choices: {}, sheet: null, layout: null },
  received: null,
  attach_to: null,
  skip: false,
  replaces: {},
};

function summary({ added, revised, unchanged, attached, files }: ImportReport): string {
  const refused = files.filter((file) => file.problem).length;
  const parts = [
    count(added, "new offer"),
    revised > 0 && `${revised} revised`,
    unchanged > 0 && `${unchanged} already in the round`,
    attached > 0 && count(attached, "attachment"),
    refused > 0 && `${count(refused, "file")} left out`,
  ];
  return parts.filter(Boolean).join(", ");
}

function FileState({ file }: { file: FileReport }): ReactNode {
  const queries = file.notices.filter((notice) => notice.code !== "notice").length;
  if (file.problem) return <Badge tone="bad">Not read</Badge>;
  if (file.attached_to.length > 0) return <Badge tone="info">Evidence</Badge>;
  if (file.offers.length === 0) return <Badge tone="plain">Left out</Badge>;
  return queries > 0 ? (
    <Badge tone="warn">{queries} to look at</Badge>
  ) : (
    <Badge tone="good">{count(file.offers.length, "offer")}</Badge>
  );
}

/** Shows how each file was understood, and lets the user put that right, before anything is saved. */
export function ImportReview({ terms, onDone }: { terms: Terms; onDone: () => void }): ReactNode {
  const [choices, setChoices] = useState<ImportChoices>({ every_file: NO_CHOICE, files: {}, reviewed: true });
  const [index, setIndex] = useState(0);
  const [isDone, setDone] = useState(false);
  const plan = useDesk("plan_import", { choices }, !isDone);
  // A choice that is refused leaves the last good plan on screen, so that it can be changed back.
  const [shown, setShown] = useState(plan.data);
  if (plan.data && plan.data !== shown) setShown(plan.data);
  const confirm = useAction(async () => {
    toast(`Imported: ${summary(await call("import", { choices }))}.`);
    setDone(true);
    onDone();
  });
  const [report, file, reading] = [shown?.report, shown?.report.files[index], shown?.readings[index]];
  const hasChanges = report !== undefined && report.added + report.revised + report.attached > 0;
  const choice = choices.files[index] ?? NO_CHOICE;
  const actions = (
    <>
      <span role="status">{report && `${summary(report)}.`}</span>
      <button onClick={() => void call("unstage", {}).then(onDone)}>Cancel</button>
      <button
        className="primary"
        disabled={!hasChanges || plan.isFetching || plan.isError || confirm.isPending}
        onClick={() => confirm.mutate()}
      >
        Import
      </button>
    </>
  );
  return (
    <Screen title="Review before importing" actions={actions}>
      <Problem error={confirm.error ?? plan.error} />
      <div className="review">
        {report && report.files.length > 1 && (
          <div className="files scroll" role="group" aria-label="Files">
            {report.files.map((each, place) => (
              <button
                key={place}
                className="flat"
                title={each.name}
                aria-pressed={place === index}
                onClick={() => setIndex(place)}
              >
                <span>{baseName(each.name)}</span>
                <FileState file={each} />
              </button>
            ))}
          </div>
        )}
        {report && file && reading && (
          <FileReview
            key={index}
            {...{ index, file, reading, choice, terms }}
            incoming={report.files.flatMap((each) => each.offers).filter((offer) => offer.action === "added")}
            onChange={(changes) =>
              setChoices({ ...choices, files: { ...choices.files, [index]: { ...choice, ...changes } } })
            }
          />
        )}
      </div>
    </Screen>
  );
}
