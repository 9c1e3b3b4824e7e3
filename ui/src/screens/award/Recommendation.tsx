import type { ReactNode } from "react";

import { DataGrid, asNumber, type Column } from "../../components/DataGrid";
import { Select } from "../../components/inputs";
import { Badge } from "../../components/parts";
import { useNeedUnit, useSign } from "../../desk/hooks";
import type { AwardOffer, AwardReport, Exact, Forcing } from "../../desk/types";
import { figure } from "../../format";
import { offerColumns, useInspect } from "../offer/inspect";
import { SupplyCurve } from "./SupplyCurve";

const CHOICES = [
  ["", "Either"],
  ["include", "Force in"],
  ["exclude", "Keep out"],
] as const;

interface Props {
  award: AwardReport;
  forcing: Forcing;
  onForce: (forcing: Forcing) => void;
}

export function Recommendation({ award, forcing, onForce }: Props): ReactNode {
  const [inspect, sign, unit] = [useInspect(), useSign(), useNeedUnit()];
  const force = (id: string, choice: keyof Forcing | ""): void => {
    const side = (key: keyof Forcing): string[] => [
      ...forcing[key].filter((other) => other !== id),
      ...(choice === key ? [id] : []),
    ];
    onForce({ include: side("include"), exclude: side("exclude") });
  };
  const figures = (
    heading: string,
    value: (offer: AwardOffer) => Exact | number | null,
    places = 2,
  ): Column<AwardOffer> => ({
    heading,
    width: places ? 120 : 60,
    kind: "figure",
    cell: (offer) => figure(value(offer), places),
    sortBy: (offer) => asNumber(value(offer)?.toString()),
    open: ({ id }) => inspect({ kind: "offer", offer: id, tab: "cost" }),
  });
  const level = award.extra_cost === null ? award.matters.find(({ kind }) => kind === "tie")?.offers : undefined;
  const hasQuantity = award.offers.some((offer) => offer.cover !== null);
  const columns: Column<AwardOffer>[] = [
    ...offerColumns<AwardOffer>(inspect, "cost"),
    {
      heading: "Chosen",
      width: 84,
      cell: (offer) =>
        level?.includes(offer.id) ? (
          <Badge tone="warn">Level</Badge>
        ) : (
          offer.selected && <Badge tone="good">Chosen</Badge>
        ),
      sortBy: (offer) => Number(!offer.selected),
    },
    ...(award.lots.length > 0
      ? [
          {
            heading: "Lot",
            width: 70,
            cell: (offer: AwardOffer) => offer.lot,
            sortBy: (offer: AwardOffer) => offer.lot,
          },
        ]
      : []),
    figures("Rank", (offer) => offer.rank, 0),
    ...(hasQuantity
      ? [
          {
            heading: "Region",
            width: 70,
            cell: (offer: AwardOffer) => offer.region,
            sortBy: (offer: AwardOffer) => offer.region,
          },
          figures(`Effective ${unit}`, (offer) => offer.cover),
          figures(`Cost (${sign}/${unit})`, (offer) => offer.unit_cost),
        ]
      : []),
    figures(`${hasQuantity ? "Expected cost" : "Price"} (${sign})`, (offer) => offer.expected_cost),
    {
      heading: "What if",
      width: 120,
      cell: ({ id }) => (
        <Select
          label={`Force ${id}`}
          value={(["include", "exclude"] as const).find((key) => forcing[key].includes(id)) ?? ""}
          options={CHOICES}
          onChange={(choice) => force(id, choice)}
        />
      ),
    },
  ];
  return (
    <>
      <p className="lead" role="status">
        {award.sentence}
      </p>
      {award.regions.length > 0 && (
        <div className="curves">
          {award.regions.map((cover) => (
            <SupplyCurve key={cover.region} cover={cover} unit={unit} offers={award.offers} />
          ))}
        </div>
      )}
      <DataGrid
        none="No offer can be awarded yet. Resolve the checks and finish scoring first."
        label="Offers by cost"
        rows={award.offers}
        columns={columns}
        rowKey={({ id }) => id}
      />
    </>
  );
}
