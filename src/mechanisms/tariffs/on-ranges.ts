import { attempt } from "../../base/attempt.js";
import { LOTS } from "../../base/tolerances.js";
import { bestBy, clamp, sum } from "../../base/vector.js";
import type { AffineFloors } from "../../game/floors.js";
import type { Game } from "../../game/game.js";
import { solveInTime, withSession } from "../../lp/run.js";
import { Axis } from "./axis.js";
import { blocksOf } from "./blocks.js";
import type { Lot } from "./lot.js";
import { type Layout, TariffProgram } from "./program.js";
import { finer, type Sale } from "./tariff.js";

/** Counts, so that runs agree. The knots are those of all members together. */
const KNOTS = { first: 96, fewestPerLot: 4, mostPerLot: 24, refined: 400, most: 6_000 };
const [MOST_ROUNDS, MOST_PASSES, PARTS] = [30, 5, 4];

/** Beyond this many items, buyers that come one by one tell too little of a set's shape. */
const SHAPED_ITEMS = 24;

interface Trial {
  readonly layout: Layout;
  readonly sale: Sale;
}

const sizeOf = ({ axes, scales }: Layout): number =>
  sum(axes.map(({ lot }, l) => lot.length * scales[l].knots.length));

/** Solves a layout's LP. The buyers that it calls for stay in the layout. */
async function tried(game: Game, floors: AffineFloors, layout: Layout): Promise<Trial> {
  const lp = new TariffProgram(game, floors, layout);
  const buyers = layout.blocks.map((block) => [...block.buyers]);
  return withSession(game.set.solver.open(lp.program), async (session) => {
    let best: Sale | undefined;
    for (let round = 1; ; round++) {
      const solution = await solveInTime(session, game.clock, "for the best simple selling");
      const { worst, ...sale } = lp.saleIn(solution);
      best = best && best.score >= sale.score ? best : sale;
      const isNear = lp.boundIn(solution) - best.score <= LOTS.near * floors.unit(game.set);
      if (isNear || !layout.isShaped || round === MOST_ROUNDS) {
        const blocks = layout.blocks.map((block, k) => ({ ...block, buyers: buyers[k] }));
        return { layout: { ...layout, blocks }, sale: best };
      }
      worst.forEach((at, k) => {
        if (at && buyers[k].push(at)) lp.admit(k, at);
      });
    }
  });
}

/** Cuts the scales finer where the tariffs bend. Whatever fails, the best so far stays. */
async function refined(game: Game, floors: AffineFloors, start: Trial): Promise<Sale> {
  let [last, best] = [start, start.sale];
  await attempt(game.clock, async () => {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const { layout, sale } = last;
      const next = [PARTS, 2]
        .map((parts) => ({
          ...layout,
          scales: layout.scales.map((scale, l) => finer(scale, sale.tariffs[l], parts)),
        }))
        .find((each) => sizeOf(each) <= Math.max(KNOTS.refined, 4 * sizeOf(start.layout)));
      if (!next || sizeOf(next) === sizeOf(layout)) break;
      last = await tried(game, floors, next);
      best = bestBy([best, last.sale], ({ score }) => score);
      if (pass > 0 && last.sale.score - sale.score <= LOTS.near * floors.unit(game.set) && layout.isShaped)
        break;
    }
  });
  return best;
}

/**
 * Good tariffs for these lots on a set that is not finite. `areGroups` says that the lots are the groups, and `isBox`
 * that the items' ranges are all there is to the set. Null if the LP would be too large.
 */
export async function saleOnRanges(
  game: Game,
  floors: AffineFloors,
  lots: readonly Lot[],
  { areGroups, isBox }: { areGroups: boolean; isBox: boolean },
): Promise<Sale | null> {
  const own = new Set(lots.flatMap((lot) => new Axis(game, lot, areGroups).features));
  const isAllOwn = isBox && floors.moments.every(({ feature }) => own.has(feature));
  const ways = !areGroups ? [true] : isAllOwn || game.set.dimension > SHAPED_ITEMS ? [false] : [false, true];
  const count = clamp(Math.floor(KNOTS.first / lots.length), KNOTS.fewestPerLot, KNOTS.mostPerLot);
  const trials: Trial[] = [];
  await attempt(game.clock, async () => {
    for (const isShaped of ways) {
      const blocks = await blocksOf(game, lots, isShaped);
      const axes = lots.map((lot) => new Axis(game, lot, areGroups, !isShaped));
      const scales = axes.map((axis, l) =>
        axis.scaleOver(
          blocks.flatMap(({ reaches }) => reaches[l]),
          count,
        ),
      );
      const layout = { axes, scales, blocks, isShaped };
      if (sizeOf(layout) <= KNOTS.most) trials.push(await tried(game, floors, layout));
    }
  });
  // The shape makes each pass slower, so it has to gain something.
  const lead = ({ layout }: Trial) => (layout.isShaped ? 0 : LOTS.near * floors.unit(game.set));
  return trials.length > 0
    ? refined(
        game,
        floors,
        bestBy(trials, (trial) => trial.sale.score + lead(trial)),
      )
    : null;
}
