import { Scale } from "lucide-react";
import type { ReactNode } from "react";

import { Badge, Empty, Table } from "../../components/parts";
import { useDesk } from "../../desk/hooks";
import type { Removal, Variant } from "../../desk/types";
import { Part } from "../round/parts";

const MOST_PLACES = 6;
const MOST_PRICES = 50;

/** A bar from `from` to `to` on a scale of 0 to `top`, with a tick at the actual value. */
function Span({ from, to, tick, top }: { from: number; to: number; tick: number; top: number }): ReactNode {
  const share = (value: number): string => `${Math.min(100, (100 * value) / (top || 1))}%`;
  return (
    <span className="span" aria-hidden>
      <i style={{ left: share(from), right: `calc(100% - ${share(to)})` }} />
      <b style={{ left: share(tick) }} />
    </span>
  );
}

function Verdict({ line }: { line: Removal | Variant }): ReactNode {
  return (
    <>
      {line.changes_leader && <Badge tone="warn">Changes</Badge>} {line.sentence}
    </>
  );
}

function Rankings({ variants, leaders }: { variants: Variant[]; leaders: string[] }): ReactNode {
  return (
    <Table className="firmness" headings={["Order, best first", "Result"]}>
      {variants.map((variant) => (
        <tr key={variant.name}>
          <td>
            {variant.ranking.slice(0, MOST_PLACES).map(({ id, rank }) => (
              <span key={id} className={leaders.includes(id) ? "place leader" : "place"} title={`Rank ${rank}`}>
                {id}
              </span>
            ))}
          </td>
          <td>
            <Verdict line={variant} />
          </td>
        </tr>
      ))}
    </Table>
  );
}

export function Firmness({ lot }: { lot: string | null }): ReactNode {
  const found = useDesk("sensitivity", { lot }).data;
  if (found === undefined) return null;
  if (found === null) {
    return (
      <Empty icon={Scale} title="Nothing to compare yet">
        This needs at least two ranked offers.
      </Empty>
    );
  }
  const weight = found.weights.reduce((sum, range) => sum + Number(range.weight), 0);
  const prices = found.break_even.slice(0, MOST_PRICES);
  const dearest = Math.max(...prices.flatMap(({ price, first_at }) => [Number(price), Number(first_at)]));
  return (
    <>
      <p className="lead">{found.summary}</p>
      <div className="scroll form" tabIndex={0} role="region" aria-label="How firm the ranking is">
        <Part
          title="Weights"
          about="Each bar covers the weights at which the leader stays first. The tick is the weight used."
        >
          <Table className="firmness" headings={[`0 to ${weight}`, "Result"]}>
            {found.weights.map((range) => (
              <tr key={range.id}>
                <td>
                  <Span
                    from={Number(range.below?.weight ?? 0)}
                    to={Number(range.above?.weight ?? weight)}
                    tick={Number(range.weight)}
                    top={weight}
                  />
                </td>
                <td>{range.sentence}</td>
              </tr>
            ))}
          </Table>
        </Part>
        <Part title="Price formulas" about="The same scores and prices under each formula.">
          <Rankings variants={found.formulas} leaders={found.leaders} />
        </Part>
        {found.scenarios.length > 0 && (
          <Part title="Scenarios" about="The ranking if one scenario were certain.">
            <Rankings variants={found.scenarios} leaders={found.leaders} />
          </Part>
        )}
        <Part
          title="Without one of them"
          about="Whether first place rests on one offer being there, or on one evaluator."
        >
          {[...found.without_offer, ...found.without_evaluator].map((line) => (
            <p key={line.sentence}>
              <Verdict line={line} />
            </p>
          ))}
        </Part>
        <Part
          title="Prices"
          about={`Each bar covers the prices at which the offer would be first. The tick is its price.${prices.length < found.break_even.length ? ` These are the first ${MOST_PRICES}; the report has all.` : ""}`}
        >
          <Table className="firmness" headings={["From nothing to the dearest", "Result"]}>
            {prices.map(({ id, price, first_at, sentence }) => (
              <tr key={id}>
                <td>
                  <Span
                    from={0}
                    to={Number(first_at ?? (found.leaders.includes(id) ? dearest : 0))}
                    tick={Number(price)}
                    top={dearest}
                  />
                </td>
                <td>{sentence}</td>
              </tr>
            ))}
          </Table>
        </Part>
      </div>
    </>
  );
}
