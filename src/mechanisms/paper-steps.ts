import { GRACE } from "../base/budget.js";
import { LADDER, PAPER } from "../base/tolerances.js";
import { bestBy, largest, range, scaled, sum } from "../base/vector.js";
import {
  through,
  withNature,
  withSeller,
  type Job,
  type ProvedBracket,
  type Step,
} from "../bounds/bracket.js";
import { onLadder } from "../bounds/ladder/method.js";
import { measurePath } from "../bounds/ladder/path.js";
import { shaded } from "../bounds/ladder/seller.js";
import { settle } from "../menus/guarantee.js";
import { withCosts } from "../menus/menu.js";
import { DEFAULTS } from "../model/options.js";
import { MECHANISMS } from "../model/result.js";
import { upToMembers } from "./classes/as-menus.js";
import type { Comparison } from "./compare.js";
import { boxLadder } from "./paper/as-ladder.js";
import type { Box } from "./paper/box.js";
import { bundlewiseMechanism } from "./paper/bundlewise.js";
import { decomposedMechanism } from "./paper/decomposed.js";
import { logRatio } from "./paper/logarithm.js";
import type { Partitioned } from "./paper/partitioned.js";
import { straightPath } from "./paper/straight-path.js";

/** A mechanism's menu for a finite set has an option per buyer, and each buyer is tried on each. */
const MOST_BUYERS = 3_000;

/** The paper's mechanism as a ladder, shaded if the set is too wide for it as it stands. */
function asLadder(
  { features, referee }: Job,
  from: ProvedBracket,
  mechanism?: Partitioned | null,
): ProvedBracket {
  if (!mechanism || mechanism.ratio * (1 - PAPER.margin) <= from.seller.score) return from;
  const [{ knots, allocations }, slope] = [boxLadder(mechanism), scaled(features.benchmark, mechanism.ratio)];
  return LADDER.shades.reduce(
    (bracket, shade) =>
      bracket.seller.score >= mechanism.ratio - 10 * shade || !features.isPlain
        ? bracket
        : withSeller(bracket, referee.ladder(knots, shaded(allocations, slope, shade))),
    withSeller(from, referee.ladder(knots, { allocations, slope })),
  );
}

/**
 * Raises the seller's bound to what the paper's mechanisms earn. One that earns more on the set than on its box is
 * no ladder as it stands, so a finite set takes its options as a menu, and any other refines a ladder until that is as good.
 */
export const upToMechanisms =
  (
    { mechanisms, best, settled, partitions, classes = {} }: Comparison,
    count: number = DEFAULTS.options,
  ): Step =>
  async (job, from) => {
    if (!partitions)
      return upToMembers([...new Set(Object.values(classes).map(({ member }) => member))], count)(job, from);
    const { set, referee, lotteries, clock } = job;
    const most = largest(MECHANISMS.map((name) => mechanisms[name]?.guarantee ?? -Infinity));
    const whileShort =
      (step: Step): Step =>
      async (graceful, bracket) =>
        bracket.seller.score < most - PAPER.exactWithin / 2 ? step(graceful, bracket) : bracket;
    const netBox = ({ lower, upper }: Box) => ({ lower: lotteries.net(lower), upper: lotteries.net(upper) });
    const asMenu: Step = async (graceful, bracket) => {
      if (!best || set.kind !== "finite" || set.points.length > MOST_BUYERS) return bracket;
      const rules =
        most > (mechanisms.decomposed?.guarantee ?? 0)
          ? bundlewiseMechanism(best.bundles)
          : decomposedMechanism(netBox(await set.extent(graceful.clock)));
      const options = set.points
        .map((v) => lotteries.net(v))
        .map((x) => withCosts({ allocation: rules.allocation(x), price: rules.payment(x) }, lotteries));
      return withSeller(bracket, referee.menu(await settle(graceful, options, most)));
    };
    const closedForm = asLadder(job, asLadder(job, from, settled?.mechanism), best);
    const steps = [asMenu, ...LADDER.catchingUp.map((tolerance) => onLadder(tolerance))];
    return through({ ...job, clock: clock.atLeast(GRACE.catchingUp) }, closedForm, ...steps.map(whileShort));
  };

/** The paper's strategy for nature, or where no theorem applies a straight path. */
export const onPapersPaths =
  ({ settled }: Comparison) =>
  (job: Job, from: ProvedBracket): ProvedBracket =>
    job.set.parts
      .filter((part) => part.set.low > 0)
      .flatMap((part) => {
        const { lowest, highest, top, low } = part.set;
        const straight = range(40).map((i) => ({
          knots: [0, (logRatio(top, low) + LADDER.shortest) * (0.5 + i / 20)],
          points: [lowest.point, highest.point],
        }));
        const best = bestBy(straight, (path) => {
          const { revenue, mean } = measurePath(path, job.lotteries);
          return -revenue / sum(mean);
        });
        const paths = settled?.path.points.every((v) => part.interior.contains(v))
          ? [settled.path, best]
          : [best];
        // A set may be too wide for one rung.
        const long = [straightPath(part.set)].filter(({ knots }) => knots.length > 2);
        return [...paths, ...long].map((path) => job.referee.path(part, path));
      })
      .reduce(withNature, from);
