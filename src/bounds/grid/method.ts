import { attempt } from "../../base/attempt.js";
import { SHARE } from "../../base/budget.js";
import { ANSWER, INTERIOR } from "../../base/tolerances.js";
import { goesByBenchmark } from "../../game/floors.js";
import { timed } from "../../game/game.js";
import { undiscounted } from "../../menus/guarantee.js";
import {
  through,
  whileOpen,
  logged,
  type Step,
  withFloor,
  withMenu,
  withNature,
  withSeller,
} from "../bracket.js";
import { hasLadder } from "../ladder/method.js";
import { type Method, once, repeated } from "../method.js";
import { supportOf } from "./backward-recursion.js";
import type { GridPlan } from "./discretize.js";
import { typesOf, gridMenu, isTooLarge, solveGrid } from "./solve.js";

/** The grid LP on a grid over the set, or on the set itself if that is finite. */
export const onGrid =
  (plan: GridPlan | null): Step =>
  async (job, from) => {
    job.clock.check();
    const types = await typesOf(job, plan);
    if (!plan && isTooLarge(job, types)) return { ...from, isAtLimit: true };
    let [running, reached] = [from, -Infinity];
    const solution = await solveGrid(timed(job, SHARE.gridProgram), types, {
      accuracy:
        !plan && job.tolerance > ANSWER.width
          ? job.tolerance / 2
          : Math.min(INTERIOR.accuracy, job.tolerance / 2),
      onRound: ({ seller, nature }) => {
        reached = seller;
        // On a grid, the seller's score holds for its points alone.
        running = logged(job, running, "grid", types.length, { nature, ...(!plan && { seller }) });
      },
    });
    // Only under expected revenue must the certificate list every buyer.
    const { places, ...support } = goesByBenchmark(job.floors)
      ? supportOf(solution)
      : { ...solution, places: [...types.keys()] };
    const nature = job.referee.types(
      places.map((i) => types[i]),
      support,
    );
    const { value: menu } = await attempt(job.clock, () => gridMenu(job, types, solution));
    const value = Math.min(nature?.score ?? Infinity, job.referee.trivial.nature.score);
    const bracket = withNature(
      {
        ...withFloor(running, solution),
        grid: { points: types.length, value, reached, menu, complete: solution.complete },
      },
      nature,
    );
    return logged(job, menu ? withMenu(job, bracket, menu) : bracket, "grid", types.length);
  };

/** The grid's menu with the least discount that holds, for a tolerance that is finer than a posted price. */
const withLeastDiscount: Step = async (job, from) =>
  from.grid?.complete && from.grid.menu
    ? withSeller(from, job.referee.menu(await undiscounted(job, from.grid.menu)))
    : from;

/** Ever finer grids end at this many points. */
const MOST_GRID_POINTS = 2_000;

/** On a finite set, the grid LP on the set's own points is exact. */
export const GRID_ON_POINTS: Method = {
  name: "grid",
  sets: ["finite"],
  start: once((job, from) => through(job, from, onGrid(null), whileOpen(withLeastDiscount))),
};

/** A union that has no ladder gets ever finer grids. */
export const FINER_GRIDS: Method = {
  name: "finer-grids",
  sets: ["union"],
  accepts: (job) => !hasLadder(job),
  start: () => {
    let perAxis = 3;
    return (job, from) =>
      repeated(job, from, async (bracket) => {
        if (perAxis ** job.set.dimension > MOST_GRID_POINTS) return "too-large";
        const finer = await onGrid({ spacing: "uniform", perAxis })(job, bracket);
        perAxis = 2 * perAxis - 1;
        return finer;
      });
  },
};
