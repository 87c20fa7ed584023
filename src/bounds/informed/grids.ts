import { BELIEFS, FLOAT, MENU } from "../../base/tolerances.js";
import { range, type Vector } from "../../base/vector.js";
import { Mixing } from "../../game/mixing.js";
import { discounted } from "../../menus/guarantee.js";
import { withCosts } from "../../menus/menu.js";
import { choose } from "../../model/menu/choice.js";
import { marginOf, type MenuOption } from "../../model/menu/option.js";
import { DEFAULTS } from "../../model/options.js";
import type { Type } from "../../sets/valuation-set.js";
import { type Job, logged, type ProvedBracket, through, whileOpen, withNature } from "../bracket.js";
import { distinct } from "../grid/discretize.js";
import { typesOf } from "../grid/solve.js";
import type { InformedMethod, InformedRun } from "./method.js";
import { Rivals, type Scenario } from "./rivals.js";
import { type Doubts, proveBlend, solveScenarios } from "./scenarios.js";

/** The types of the first and of the last grid. */
const TYPES_IN_GRID = { first: 25, last: 200 };

/** Nature and the informed seller answer each other this often from each start. */
const TURNS = 2;

/**
 * Where the corners are too many to list, nature looks for bad ones. Against a rival who would earn `t'`, her best
 * scenario has the least mean of `t − γ t'`, and it has a better rival. She starts from each type's own best price.
 */
function searching(job: Job, rivals: Rivals, mixing: Mixing): Doubts {
  const [{ lotteries, clock }, { types, benchmarks }] = [job, rivals];
  const known = new Map<string, Scenario>();
  const against = (options: readonly MenuOption[], margins: Vector, share: number) => {
    const menu = { options: discounted(options, MENU.discount, lotteries), costs: lotteries.costs };
    mixing.reprice(types.map(({ point }, i) => margins[i] - share * marginOf(choose(menu, point), menu)));
    const found = mixing.solve();
    if (!found || found.miss > BELIEFS.miss) return null;
    const support = range(types.length).filter((i) => found.masses[i] > BELIEFS.faint);
    const masses = support.map((i) => found.masses[i]);
    const key = String([support, masses.map((mass) => mass.toPrecision(9))]);
    if (!known.has(key)) known.set(key, { support, masses });
    return known.get(key);
  };
  return async (margins, share) => {
    for (const i of types.keys()) {
      const allocation = lotteries.bestFor(lotteries.net(types[i].point));
      let options: readonly MenuOption[] = [withCosts({ allocation, price: benchmarks[i] }, lotteries)];
      for (let turn = 1; benchmarks[i] > 0; turn++) {
        await clock.tick();
        const scenario = against(options, margins, share);
        if (!scenario || turn === TURNS) break;
        ({ options } = await rivals.of(scenario));
      }
    }
    return [...known.values()];
  };
}

/** About `count` buyers of the set, among whom some distribution meets the beliefs. */
async function typesFor(job: Job, count: number): Promise<Type[]> {
  const { set, lotteries, slaterPoint } = job;
  const perAxis = Math.floor(count ** (1 / set.dimension) + FLOAT.gain);
  const all = await typesOf(job, perAxis > 1 ? { spacing: "uniform", perAxis } : null);
  if (set.kind !== "finite") return all;
  const sorted = all.toSorted((a, b) => lotteries.benchmark(a.point) - lotteries.benchmark(b.point));
  const spaced = range(count).map((i) => sorted[Math.round((i * (all.length - 1)) / (count - 1))]);
  return distinct([...spaced, ...(slaterPoint?.types ?? [])]);
}

async function onTypes(job: Job, from: ProvedBracket, count: number): Promise<ProvedBracket> {
  const { set, features } = job;
  const types = await typesFor(job, count);
  const [rivals, mixing] = [new Rivals(job, types), new Mixing(features.moments, set.top, set.solver)];
  try {
    for (const type of types) mixing.add(features.of(type), 0);
    const found = await solveScenarios(job, rivals, searching(job, rivals, mixing));
    return found
      ? logged(job, withNature(from, await proveBlend(job, found.blend)), "grid", types.length)
      : from;
  } finally {
    mixing.dispose();
  }
}

/** On any other set the share of the surplus is the lower bound, and scenarios on ever finer grids give the upper. */
const byGrids = (): InformedRun => ({
  tolerance: DEFAULTS.unionTolerance,
  close: async (job, from) => {
    let bracket = from;
    const most =
      job.set.kind === "finite"
        ? Math.min(2 * job.set.points.length, TYPES_IN_GRID.last)
        : TYPES_IN_GRID.last;
    for (
      let count = TYPES_IN_GRID.first;
      count <= Math.max(most, TYPES_IN_GRID.first) && !job.clock.expired;
      count *= 2
    )
      bracket = await through(
        job,
        bracket,
        whileOpen((_, open) => onTypes(job, open, count)),
      );
    return bracket;
  },
});

export const SCENARIOS: InformedMethod = { name: "scenarios", accepts: () => true, start: byGrids };
