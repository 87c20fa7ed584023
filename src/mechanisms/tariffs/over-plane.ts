// Tariffs that one plane proves. They are found at any size, and on a box none are better.
import { attempt } from "../../base/attempt.js";
import { LOTS } from "../../base/tolerances.js";
import { bestBy, clamp, filled, scaled, sparse, type Sparse, sum, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import type { FloorGame } from "../../game/game.js";
import { withMultipliers } from "../../game/moment-constraints.js";
import { Linear, Model } from "../../lp/model.js";
import { FREE } from "../../lp/program.js";
import { solveInTime, withSession } from "../../lp/run.js";
import type { Lot } from "../../model/lots.js";
import type { Floor } from "../rating/rate.js";
import { Axis } from "./axis.js";
import { totalOver } from "./lot.js";
import { finer, type Sale, type Scale, TariffUnknowns } from "./tariff.js";

/** Counts, so that runs agree. The knots are those of all lots together. */
const KNOTS = { first: 96, fewestPerLot: 4, mostPerLot: 24, refined: 400, refinedPerLot: 100 };
const [MOST_ROUNDS, MOST_PASSES, PARTS] = [30, 5, 4];

/** Beyond this many items, buyers that come one by one tell too little of a set's shape. */
export const SHAPED_ITEMS = 24;

interface Layout {
  readonly axes: readonly Axis[];
  readonly scales: readonly Scale[];
  /** The features of the buyers who show the LP the set's shape. Without them it sees only each lot's range. */
  readonly buyers?: readonly Vector[];
}

type Trial = Sale & Floor & { readonly layout: Layout };

const merged = (expression: Linear): Linear => Linear.combined([[0, 1]], [expression]);

const sizeOf = ({ scales }: Layout): number => sum(scales.map(({ knots }) => knots.length));

/**
 * The floor's slope is split into each lot's part `f(y)` and the rest. With a `b` for each member, which in a group is
 * not negative, and a `c` for each lot:
 *
 *     max worth(floor)   s.t.   t(y) ≥ f(y) + Σ b y + c,   Σ c + Σ b y_member(v) ≥ rest·φ(v) + the floor's intercept
 *
 * The last rows come buyer by buyer.
 */
async function tried(game: FloorGame, layout: Layout): Promise<Trial> {
  const [{ set, features, floors, liftedSets, clock }, { axes, scales }] = [game, layout];
  const [program, unit, origin] = [
    new Model("maximize"),
    floors.moneyUnit(set) || set.top,
    filled(features.size, 0),
  ];
  const floor = floors.unknowns(program, set.names, unit, 1);
  const intercept = floor.under(origin, 0);
  const factor = floor.under(origin, 1).minus(intercept);
  const slope = features.benchmark.map((weight, feature) =>
    Linear.sum([factor.times(weight), ...floor.a.filter((_, i) => floors.moments[i].feature === feature)]),
  );
  const along = (some: Sparse) => Linear.combined(some, slope, 1 / unit);
  const own = new Set(axes.flatMap((axis) => axis.features));
  const lots = axes.map(({ lot }) => lot);
  const unknowns = new TariffUnknowns(
    program,
    scales,
    lots.map((_, l) => [l]),
    unit,
  );
  const b = lots.map((lot, l) =>
    layout.buyers ? program.unknowns(`b_${l}`, lot.length, lot.length > 1 ? {} : FREE) : [],
  );
  const c = program.unknowns("c", lots.length, FREE);
  axes.forEach((axis, l) => {
    for (const [i, stop] of axis.stopsOn(scales[l].knots).entries()) {
      const line = Linear.sum(b[l])
        .times((stop.p + stop.q) / 2 / unit)
        .plus(c[l]);
      const room = Linear.combined(stop.levels, unknowns.payments[l]).minus(
        along(axis.ownAt(stop)).plus(line),
      );
      program.require(`floor_${l}_${i}`, merged(room).atLeast(0));
    }
  });
  const buyers: Vector[] = [];
  const admit = (at: Vector) => {
    const lines = b.flatMap((some, l) => some.map((line, m) => line.times(totalOver(lots[l][m], at) / unit)));
    const rest = along(sparse(at).filter(([feature]) => !own.has(feature))).plus(intercept);
    program.require(`buyer_${buyers.push(at)}`, merged(Linear.sum([...c, ...lines]).minus(rest)).atLeast(0));
  };
  (layout.buyers ?? [origin]).forEach(admit);
  floors.moments.forEach(({ feature }, i) => {
    if (!layout.buyers && !own.has(feature)) program.require(`unused_${i}`, floor.a[i].equals(0));
  });
  program.optimize(floor.worth);
  // Until there are enough buyers, nothing else bounds it.
  program.require("all", merged(floor.worth).atMost((2 * set.top) / unit));

  return withSession(set.solver.open(program), async (session) => {
    let best: (Sale & Floor) | undefined;
    for (let round = 1; ; round++) {
      const solution = await solveInTime(session, clock, "for the best simple selling");
      const valuesOf = (some: readonly Linear[]) => some.map((x) => x.valueIn(solution));
      const found = withMultipliers(
        scaled(features.benchmark, factor.valueIn(solution)),
        floors.moments,
        valuesOf(floor.a),
      );
      const rest = found.map((a, feature) => (own.has(feature) ? 0 : a));
      b.forEach((some, l) => {
        for (const [m, line] of valuesOf(some).entries()) for (const j of lots[l][m]) rest[j] -= line;
      });
      const worst = layout.buyers && liftedSets.support(rest);
      const score = floors.ofFloor(found, unit * sum(valuesOf(c)) - (worst?.value ?? 0), set);
      if (!best || !(best.score >= score))
        best = { lots, tariffs: unknowns.tariffsIn(solution), slope: found, score };
      const isNear = floor.scale * floor.worth.valueIn(solution) - best.score <= LOTS.near * floors.unit(set);
      if (isNear || !worst || round === MOST_ROUNDS)
        return { ...best, layout: { ...layout, buyers: worst && buyers } };
      admit(worst.point);
    }
  });
}

/** Cuts the scales finer where the tariffs bend. Whatever fails, the best so far stays. */
async function refined(game: FloorGame, start: Trial): Promise<Trial> {
  const most = Math.max(KNOTS.refined, start.layout.buyers ? 0 : KNOTS.refinedPerLot * start.lots.length);
  let [last, best] = [start, start];
  await attempt(game.clock, async () => {
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const { layout, tariffs, score } = last;
      const next = [PARTS, 2]
        .map((parts) => ({
          ...layout,
          scales: layout.scales.map((scale, l) => finer(scale, tariffs[l], parts)),
        }))
        .find((each) => sizeOf(each) <= most);
      if (!next || sizeOf(next) === sizeOf(layout)) break;
      last = await tried(game, next);
      best = bestBy([best, last], (trial) => trial.score);
      if (pass > 0 && last.score - score <= LOTS.near * game.floors.unit(game.set) && layout.buyers) break;
    }
  });
  return best;
}

/** The axes of some lots, no two of which have an item of the same group. */
export function axesOf(job: Job, lots: readonly Lot[]): Axis[] {
  const { groups } = job.lotteries;
  const areGroups = lots.length === groups.length && lots.every((lot, g) => lot.join() === groups[g].join());
  return lots.map((lot) => new Axis(job, lot, areGroups));
}

/** Good tariffs for lots that do not overlap, on a set that is not finite, with the floor that the LP finds under them. */
export async function saleOverPlane(
  job: Job & FloorGame,
  lots: readonly Lot[],
): Promise<(Sale & Floor) | null> {
  const { set, features, floors, slaterPoint, clock } = job;
  const axes = axesOf(job, lots);
  const own = new Set(axes.flatMap((axis) => axis.features));
  const hasBenchmark = features.benchmark.every((weight, feature) => weight === 0 || own.has(feature));
  const isBox = set.parts.every(
    ({ set: { constraints } }) => constraints.cuts.length + constraints.bodies.length === 0,
  );
  const isAllOwn = isBox && set.parts.length === 1 && floors.moments.every(({ feature }) => own.has(feature));
  const needsShape = !hasBenchmark || !(isAllOwn || set.dimension > SHAPED_ITEMS);
  const count = clamp(Math.floor(KNOTS.first / lots.length), KNOTS.fewestPerLot, KNOTS.mostPerLot);
  const trials: Trial[] = [];
  await attempt(clock, async () => {
    const layout = { axes, scales: axes.map((axis) => axis.scale(count)) };
    if (hasBenchmark) trials.push(await tried(job, layout));
    if (!needsShape) return;
    const buyers = [...set.corners(), ...(slaterPoint?.types ?? [])].map((type) => features.of(type));
    trials.push(await tried(job, { ...layout, buyers }));
  });
  // The shape makes each pass slower, so it has to gain something.
  const lead = ({ layout }: Trial) => (layout.buyers ? 0 : LOTS.near * floors.unit(set));
  return trials.length > 0
    ? refined(
        job,
        bestBy(trials, (trial) => trial.score + lead(trial)),
      )
    : null;
}
