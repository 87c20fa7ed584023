import { CELLS } from "../../base/tolerances.js";
import { largest, range, sum } from "../../base/vector.js";
import { listed, quote, refuse } from "../../base/words.js";
import type { Job } from "../../bounds/bracket.js";
import { ZERO } from "../../check/interval.js";
import { costOf } from "../../check/random-prices.js";
import { groupsIn } from "../../model/lots.js";
import { surveyorOf } from "../rating/cells.js";
import type { Ratable } from "../rating/given.js";
import { payerOf } from "../rating/payments.js";
import { enclosePrice } from "./curves.js";
import type { ReadPrice } from "./read.js";

/** The cuts of one search for the worst buyers, times the items and the prices. */
const CUTS = 2e5;

function refuseOverfilled(
  { lotteries, set }: Job,
  prices: readonly ReadPrice[],
  chances: readonly number[],
): void {
  const used = prices.map(({ lot }) => groupsIn(lotteries, lot));
  lotteries.groups.forEach((group, g) => {
    const own = range(prices.length).filter((i) => used[i].includes(g));
    const whole = sum(own.map((i) => chances[i]));
    if (whole <= 1 + CELLS.chance) return;
    const names = listed(group.map((j) => set.names[j]));
    const what = group.length > 1 ? `${names} exclude one another, but their` : `the`;
    refuse(
      `randomPrices.${own[own.length - 1]}`,
      `${what} chances${group.length > 1 ? "" : ` of ${quote(set.names[group[0]])}`} add up to ${Number(whole.toPrecision(10))}, ` +
        `which is more than 1, in ${own.map((i) => `randomPrices.${i}`).join(", ")}`,
    );
  });
}

/** Random prices, enclosed finely enough for an answer of this `size`. */
export function ratablePrices(job: Job, prices: readonly ReadPrice[], size: number): Ratable {
  const { set, floors, referee, clock } = job;
  const costs = prices.map(({ lot }) => (lot.length > 1 ? ZERO : costOf(referee.checked, lot[0])));
  // The curves' errors are shares of a buyer's values.
  const worth =
    floors.rateAt(0) > 0
      ? size / set.top
      : 1 / (1 + sum(costs.map(([, cost]) => cost)) / (set.low || set.top));
  const precision = (CELLS.rating * Math.max(CELLS.leastWorth, Math.min(1, worth))) / 2;
  const curves = prices.map(({ branches }, i) => enclosePrice(branches, costs[i], precision, clock));
  refuseOverfilled(
    job,
    prices,
    curves.map(({ chance }) => chance),
  );
  const losses = curves.map(({ start }, i) => largest([0, costs[i][0] - start]));
  const { points, parts } = set.withoutSurplus;
  if (largest([0, ...losses]) > 0 && points.length + parts.length > 0)
    refuse(
      `randomPrices.${losses.findIndex((loss) => loss > 0)}`,
      "it may be under cost, and some buyers have no surplus, so no ratio is guaranteed; try --objective regret",
    );
  const [lower, upper] = (["lower", "upper"] as const).map((side) =>
    prices.map(({ lot }, i) => ({ lot, curve: curves[i][side] })),
  );
  const mostCells = CUTS / set.dimension / Math.max(1, prices.length);
  return {
    payerOf: (buyer) => payerOf(job, lower, buyer),
    mostPaidBy: (buyer) => payerOf(job, upper, buyer).paid,
    surveyor: (turn, room) => surveyorOf(turn, lower, { mostCells, room }),
    loss: sum(losses) * (1 + CELLS.chance),
  };
}
