import { Receipt } from "lucide-react";
import { useState, type ReactNode } from "react";

import { useDialogs } from "../../components/AskFor";
import { Select } from "../../components/inputs";
import { Empty, Screen } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import type { Terms } from "../../desk/types";
import { useGoTo } from "../../shell/steps";
import { ContractAccount } from "./ContractAccount";
import { NewContract } from "./NewContract";

export function PaymentsScreen({ terms }: { terms: Terms }): ReactNode {
  const contracts = useDesk("deliveries", {}).data;
  const [chosen, setChosen] = useState<string>();
  const { dialog, open, onClose } = useDialogs();
  const goTo = useGoTo();
  if (!contracts) return <Screen title="Payments">{null}</Screen>;
  const contract = contracts.find(({ id }) => id === chosen) ?? contracts[0];
  const enter = (
    <button onClick={() => open(<NewContract own={terms.rulebook} onEntered={setChosen} onClose={onClose} />)}>
      Enter a contract…
    </button>
  );
  const choices = contracts.map(({ id, provider }) => [id, `${id}, ${provider}`] as const);
  return (
    <Screen
      title="Payments"
      actions={
        contract && (
          <>
            <Select label="Contract" value={contract.id} options={choices} onChange={setChosen} />
            {enter}
          </>
        )
      }
    >
      {contract ? (
        <ContractAccount key={contract.id} id={contract.id} />
      ) : (
        <Empty
          icon={Receipt}
          title="No contract to measure yet"
          actions={
            <>
              <button className="primary" onClick={() => goTo("documents")}>
                Go to Documents
              </button>
              {enter}
            </>
          }
        >
          Issuing a Confirmation for reserve or a service makes a contract here. Then record its activations, add meter
          data, and issue a statement for each week. You can also enter a contract that was made elsewhere.
        </Empty>
      )}
      {dialog}
    </Screen>
  );
}
