import { MENU } from "../../base/tolerances.js";
import { filled, range, scaled, sum } from "../../base/vector.js";
import { logRatio, timesExp } from "../../mechanisms/paper/logarithm.js";
import type { Multipliers } from "../../model/geometry/evidence.js";
import type { RegionEvidence } from "../../model/menu/evidence.js";
import { ConvexSet } from "../../sets/convex.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { RatedMenu } from "../guarantee.js";

/** More than the rounding in a difference of chances. On a wide set, any remainder would count the largest total. */
const ROOM = 16 * Number.EPSILON;

function times({ rows, shapes }: Multipliers, factor: number): Multipliers {
  return {
    rows: rows.map(([i, y]) => [i, y * factor]),
    shapes: shapes?.map((share) => scaled(share, factor)),
  };
}

/**
 * The best `count` lotteries on the grand bundle for the ratio, rated by formula: it takes no LP, so
 * it is there when time is up. Prices rise by the factor `1 + d = (top/low)^(1/count)`, chances by `γ d`, and
 * `γ = 1 / (1 + count · d)`. Whoever prefers an option to the next has a total of at most its price over `γ`.
 * The highest buyer is among the worst, and is the only payer listed.
 */
export function bundleMenu(set: ValuationSet, count: number): RatedMenu {
  const { dimension, top, low } = set;
  const step = logRatio(top, low) / count;
  const d = Math.expm1(step);
  const gamma = 1 / (1 + count * d);
  const options = range(count).map((k) => ({
    allocation: filled(dimension, 1 - gamma * d * (count - 1 - k)),
    price: (1 - MENU.discount) * gamma * timesExp(low, step * (k + 1)),
  }));
  const regionsIn = ({ highest, lowest }: ConvexSet): RegionEvidence[] => [
    ...range(count - 1).map((k) => ({
      rivals: [[k + 1, (1 + ROOM / (gamma * d)) / (gamma * d)] as const],
      multipliers: { rows: [] },
    })),
    { rivals: [], multipliers: highest.multipliers },
    {
      rivals: [[0, 1]],
      multipliers: times(lowest.multipliers, (1 - MENU.discount / 1e3) * options[0].allocation[0]),
      empty: true,
    },
  ];
  const evidence = {
    regions: set.pieces.map((piece) => (piece instanceof ConvexSet ? regionsIn(piece) : [])),
  };
  const { point } = set.support(filled(dimension, 1));
  const worst = { option: count - 1, margin: options[count - 1].price, value: top, point };
  const attained = worst.margin / sum(point);
  return { options, score: (1 - MENU.discount) * gamma, attained, payers: [worst], worst, evidence };
}
