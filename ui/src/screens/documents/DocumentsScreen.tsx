import { useState, type ReactNode } from "react";

import { Labelled, Select } from "../../components/inputs";
import { Screen, Tabs } from "../../components/parts";
import { call } from "../../desk/call";
import { chooseFile } from "../../desk/files";
import { useCommand, useDesk } from "../../desk/hooks";
import { Sealed } from "../panel/locks";
import { Composer, REPORT } from "./Composer";
import { Issued } from "./Issued";
import { Wording } from "./Wording";

export function DocumentsScreen(): ReactNode {
  const [shelf, all, ranked] = [
    useDesk("documents", {}).data,
    useDesk("offers", {}).data?.rows,
    useDesk("rank", { formula: null }),
  ];
  const [tab, setTab] = useState<"prepare" | "wording" | "issued">("prepare");
  const [chosen, setChosen] = useState<{ kind?: string; offer?: string; reissue?: string }>({});
  const changeLogo = useCommand(async () => {
    const path = shelf?.logo ? null : await chooseFile("Choose a logo");
    if (path ?? shelf?.logo) await call("set_logo", { path });
  });
  if (!shelf || !all || ranked.isPending) return <Screen title="Documents">{null}</Screen>;
  const kinds = [...shelf.kinds, ...shelf.common_kinds];
  const kind =
    kinds.find(({ id }) => id === chosen.kind) ??
    (all.length === 0 ? kinds.find(({ id }) => id === "invitation") : kinds[0]);
  const offers = kind?.for_anyone ? all.map((row) => ({ ...row, rank: null })) : (ranked.data?.ranking ?? []);
  const hasNoOffer = kind?.id === REPORT || shelf.for_all.includes(kind?.id ?? "");
  const offer = hasNoOffer
    ? ""
    : ((offers.find(({ id }) => id === (chosen.offer ?? shelf.awarded[0])) ?? offers[0])?.id ?? "");
  const named = offers.map(
    ({ id, tenderer, rank }) =>
      [
        id,
        `${id}, ${tenderer}${rank ? ` (rank ${rank})` : ""}${shelf.awarded.includes(id) ? ", awarded" : ""}`,
      ] as const,
  );
  const choices = (
    <>
      <Labelled label="Document">
        <Select
          value={kind?.id ?? ""}
          options={kinds.map(({ id, name }) => [id, id === "invitation" ? `Invitation (${name})` : name])}
          onChange={(next) => setChosen({ offer: chosen.offer, kind: next })}
        />
      </Labelled>
      {offer && (
        <Labelled label="For the offer">
          <Select value={offer} options={named} onChange={(next) => setChosen({ kind: chosen.kind, offer: next })} />
        </Labelled>
      )}
      {!offer && !hasNoOffer && (
        <p className="quiet">
          No offer can have this document yet. Contract documents are made only for conforming offers.
        </p>
      )}
    </>
  );
  const tabs = [
    ["prepare", "Prepare"],
    ["wording", "Wording"],
    ["issued", `Issued (${shelf.issued.length})`],
  ] as const;
  return (
    <Screen
      title="Documents"
      actions={<button onClick={() => changeLogo()}>{shelf.logo ? "Remove the logo" : "Add a logo…"}</button>}
    >
      <Tabs
        label="Views"
        value={tab}
        tabs={tabs}
        onChange={(next) => (setTab(next), setChosen({ ...chosen, reissue: undefined }))}
      />
      {tab === "issued" && (
        <Issued
          shelf={shelf}
          onReissue={(line) => (
            setChosen({ kind: line.kind, offer: line.offer, reissue: line.number }),
            setTab("prepare")
          )}
        />
      )}
      {tab !== "issued" && !kind && <Sealed />}
      {tab === "wording" && kind && (
        <>
          <div className="row">{choices}</div>
          <Wording key={kind.id} kind={kind} offer={offer} />
        </>
      )}
      {tab === "prepare" && kind && (
        <Composer kind={kind.id} offer={chosen.reissue ? "" : offer} reissue={chosen.reissue}>
          {chosen.reissue ? <h2>The next version of {chosen.reissue}</h2> : choices}
        </Composer>
      )}
    </Screen>
  );
}
