import { X } from "lucide-react";
import { Fragment, useState, type ReactNode } from "react";

import { Select, Tick } from "../../components/inputs";
import { GroupRow } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import { useInspect } from "../offer/inspect";

const AT_FIRST = 4;

export function SideBySide(): ReactNode {
  const inspect = useInspect();
  const offers = useDesk("offers", {}).data?.rows;
  const { data, isError: isSealed } = useDesk("rank", { formula: null });
  const ranking = isSealed ? [] : data?.ranking;
  const [chosen, setChosen] = useState<string[]>();
  const [showsAll, setShowsAll] = useState(true);
  const leaders = (ranking?.length === 0 ? offers : ranking)?.slice(0, AT_FIRST).map(({ id }) => id);
  const ids = chosen ?? leaders ?? [];
  const comparison = useDesk("compare", { offers: ids }, leaders !== undefined).data;
  if (!offers || !comparison) return null;
  const { columns, groups } = comparison;
  const others = offers
    .filter(({ id }) => !ids.includes(id))
    .map(({ id, tenderer }) => [id, `${id}, ${tenderer}`] as const);
  return (
    <>
      <div className="row">
        <Select
          label="Add an offer"
          value=""
          options={[["", "Add an offer…"], ...others]}
          onChange={(id) => setChosen([...ids, id])}
        />
        <Tick checked={!showsAll} onChange={(on) => setShowsAll(!on)}>
          Only rows that differ
        </Tick>
      </div>
      <div className="scroll framed grow" tabIndex={0} role="region" aria-label="Offers side by side">
        <table className="plain comparison">
          <thead>
            <tr>
              <td />
              {columns.map(([id, tenderer]) => (
                <th key={id + tenderer} scope="col">
                  <span className="row">
                    <span className="grow">{`${id} ${tenderer}`}</span>
                    {id && (
                      <button
                        className="icon"
                        aria-label={`Remove ${id}`}
                        onClick={() => setChosen(ids.filter((other) => other !== id))}
                      >
                        <X />
                      </button>
                    )}
                  </span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {groups.map(({ title, rows }) => (
              <Fragment key={title}>
                <GroupRow span={columns.length + 1}>{title}</GroupRow>
                {rows
                  .filter((row) => showsAll || row.differs)
                  .map(({ name, key, cells }, place) => (
                    <tr key={place}>
                      <th scope="row">{name}</th>
                      {cells.map(({ text, flag }, index) => {
                        const offer = columns[index]?.[0];
                        return (
                          <td key={index} className={flag ? "flagged" : undefined}>
                            {offer && text ? (
                              <button
                                className="value"
                                onClick={() =>
                                  inspect(key ? { kind: "answer", offer, key } : { kind: "offer", offer, tab: "cost" })
                                }
                              >
                                {text}
                              </button>
                            ) : (
                              text
                            )}
                            {flag && <small>{flag}</small>}
                          </td>
                        );
                      })}
                    </tr>
                  ))}
              </Fragment>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
