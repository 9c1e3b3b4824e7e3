import { Factory } from "lucide-react";
import { useState, type ReactNode } from "react";

import { A_DATE, AskFor, useDialogs } from "../../components/AskFor";
import { DeskForm } from "../DeskForm";
import { Select } from "../../components/inputs";
import { Empty, Screen } from "../../components/parts";
import { call } from "../../desk/call";
import { chooseFile } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import { IssueDialog } from "../../screens/documents/IssueDialog";
import { FacilityTests } from "./FacilityTests";

export function CapacityScreen(): ReactNode {
  const [facilities, form] = [useDesk("facilities", {}).data, useDesk("facility_form", {}).data];
  const [chosen, setChosen] = useState<string>();
  const { dialog, open, onClose } = useDialogs();
  const fromFile = useCommand(async () => {
    const path = await chooseFile("Choose a facility file");
    if (path) await call("import_facility", { path }).then(setChosen).then(onClose);
  });
  if (!facilities || !form) return <Screen title="Capacity tests">{null}</Screen>;
  const facility = facilities.find(({ id }) => id === chosen) ?? facilities[0];
  const registration = (
    <DeskForm
      form={form}
      title="Register a facility"
      action="Register"
      onSubmit={(values) => call("register_facility", { id: null, values }).then(setChosen)}
      onClose={onClose}
    >
      <div className="row">
        <button type="button" onClick={() => fromFile()}>
          Read a facility file instead…
        </button>
      </div>
    </DeskForm>
  );
  const register = (
    <button className={facility ? undefined : "primary"} onClick={() => open(registration)}>
      Register a facility…
    </button>
  );
  const showList = (subject: { quarter: string }): Promise<false> => {
    open(
      <IssueDialog
        kind="test-list"
        name="List of tests"
        subtitle={`The quarter that holds ${subject.quarter}`}
        {...{ subject, onClose }}
      />,
    );
    return Promise.resolve(false);
  };
  const quarter = (
    <AskFor
      title="The quarter's tests and delays"
      action="Prepare"
      questions={{
        quarter: {
          label: "Any day in the quarter",
          placeholder: A_DATE,
          value: new Date().toLocaleDateString("en-AU"),
        },
      }}
      onSubmit={showList}
      onClose={onClose}
    />
  );
  return (
    <Screen
      title="Capacity tests"
      actions={
        facility && (
          <>
            <Select
              label="Facility"
              value={facility.id}
              options={facilities.map(({ id, name }) => [id, `${id}, ${name}`])}
              onChange={setChosen}
            />
            <button onClick={() => open(quarter)}>Quarterly list…</button>
            {register}
          </>
        )
      }
    >
      {facility ? (
        <FacilityTests key={facility.id} id={facility.id} form={form} />
      ) : (
        <Empty icon={Factory} title="No facility yet" actions={register}>
          This step is for facilities that hold capacity credits in Western Australia. Register one to decide its tests,
          keep its credits, and see what is due. A tender round does not need it.
        </Empty>
      )}
      {dialog}
    </Screen>
  );
}
