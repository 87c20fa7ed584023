import { attempt } from "../../base/attempt.js";
import { GRACE } from "../../base/budget.js";
import { BELIEFS, LP, MENU } from "../../base/tolerances.js";
import { filled, range, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import { type Constraint, Linear } from "../../lp/model.js";
import { middleOf, solveInTime, withSession } from "../../lp/run.js";
import { discounted } from "../../menus/guarantee.js";
import { tidy, withCosts } from "../../menus/menu.js";
import type { Nature } from "../../model/certificate.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Type } from "../../sets/valuation-set.js";
import type { Job } from "../bracket.js";
import { GridProgram } from "../grid/program.js";
import { forbidTempting } from "../grid/simplex.js";
import { solveGrid } from "../grid/solve.js";
import type { Proved } from "../referee.js";
import { knowing, Rivals, type Scenario } from "./rivals.js";

/** Scenarios with nature's weight on each, and the informed seller's menu for it. */
export interface Blend {
  readonly types: readonly Type[];
  readonly parts: readonly (Scenario & {
    readonly weight: number;
    readonly options: readonly MenuOption[];
  })[];
}

/** Some scenarios in which these margins may earn less than this share. If there are none, the share holds for all. */
export type Doubts = (margins: Vector, share: number) => Promise<readonly Scenario[]> | readonly Scenario[];

/** Each type's IC rows in a round, and the scenarios' rows for each type. */
const ROWS = { incentives: 6, scenarios: 2 };

/**
 * The best mechanism for finitely many types against the informed seller. It is the grid LP with a row for each
 * scenario `F`, which comes when it is violated:
 *
 *     max γ   s.t.   Σ_i F_i t_i ≥ γ Rev(F),   the IC rows
 *
 * Nature's `blend` holds after any round, so time may run out.
 */
export async function solveScenarios(
  game: Game,
  rivals: Rivals,
  doubts: Doubts,
): Promise<{ blend: Blend; options: readonly MenuOption[]; estimate: number } | undefined> {
  const [{ set, lotteries, clock }, { types, benchmarks }] = [game, rivals];
  const grid = new GridProgram(
    types,
    knowing(game, filled(types.length, 1)),
    middleOf(benchmarks),
    set.names,
  );
  const { program, unit } = grid;
  const gamma = program.unknown("gamma", { upper: 1 });
  program.optimize(gamma);
  for (const i of types.keys()) program.require(`no_loss_${i}`, grid.margin(i).atLeast(0), grid.W[i]);
  const rows = new Map<Scenario, { row: Constraint; options: readonly MenuOption[] }>();
  let found;
  await withSession(set.solver.open(program), (session) =>
    attempt(clock, async () => {
      for (let added = 1; added > 0;) {
        const solution = await solveInTime(session, clock, "against the informed seller");
        const [estimate, options] = [gamma.valueIn(solution), grid.options(solution)];
        const parts = [...rows].map(([scenario, { row, options: menu }]) => ({
          ...scenario,
          weight: -solution.duals[row],
          options: menu,
        }));
        found = {
          estimate,
          blend: { types, parts: parts.filter(({ weight }) => weight > 0) },
          options: options.map(({ allocation, price }) =>
            withCosts({ allocation, price: price * unit }, lotteries),
          ),
        };
        const [margins, enough, before] = [
          options.map(({ price }) => price * unit),
          estimate - LP.accurate,
          rows.size,
        ];
        for (const { scenario, earned, share } of rivals.ranked(await doubts(margins, estimate), margins)) {
          if (share >= enough || rows.size - before >= ROWS.scenarios * types.length) break;
          const { estimate: most, options: menu } = await rivals.of(scenario);
          if (rows.has(scenario) || earned >= enough * most) continue;
          const mean = Linear.sum(scenario.support.map((i, k) => grid.margin(i).times(scenario.masses[k])));
          const row = program.require(
            `scenario_${rows.size}`,
            mean.atLeast(gamma.times(most / unit)),
            most / unit,
          );
          rows.set(scenario, { row, options: menu });
        }
        added = rows.size - before + (await forbidTempting(grid, solution, ROWS.incentives, clock));
      }
    }),
  );
  return found;
}

/** Nature's strategy from a blend. Each scenario gets a trace of the Slater point, for the checker to make its means exact with. */
export async function proveBlend(job: Job, { types, parts }: Blend): Promise<Proved<Nature> | null> {
  const { slaterPoint = { types: [], masses: [] }, lotteries, referee } = job;
  const sums = filled(types.length, 0);
  for (const { support, masses, weight } of parts) support.forEach((i, k) => (sums[i] += weight * masses[k]));
  const used = range(types.length).filter((i) => sums[i] > 0);
  if (used.length === 0) return null;
  const late = { ...job, clock: job.clock.atLeast(GRACE.rating) };
  const buyers = used.map((i) => types[i]);
  const { flows } = await solveGrid(
    knowing(
      late,
      used.map((i) => sums[i]),
    ),
    buyers,
  );
  const places = new Map(used.map((i, place) => [i, place]));
  return referee.nature((margin) => {
    const trace = Math.max(BELIEFS.reserve, margin / BELIEFS.room ** 2);
    const stated = parts.map(({ support, masses, weight, options }) => ({
      weight,
      masses: [
        ...support.map((i, k) => [places.get(i) ?? NaN, (1 - trace) * masses[k]] as const),
        ...slaterPoint.masses.map((mass, k) => [used.length + k, trace * mass] as const),
      ],
      options: discounted(tidy(options, lotteries), MENU.largerDiscounts[0], lotteries),
    }));
    const placed = referee.place([...buyers, ...slaterPoint.types], margin);
    return { type: "blend", ...placed, parts: stated, flows: [...flows, ...slaterPoint.types.map(() => [])] };
  });
}
