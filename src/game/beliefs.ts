import { SolverError } from "../base/errors.js";
import { BELIEFS, FLOAT, SET } from "../base/tolerances.js";
import { clamp, dot, filled, magnitude, minus, range, sum, type Vector } from "../base/vector.js";
import { Linear, Model } from "../lp/model.js";
import { required } from "../lp/run.js";
import type { Type } from "../sets/valuation-set.js";
import { crossOf, firstBuyersOf } from "./first-buyers.js";
import type { Field } from "./lifted-sets.js";
import { type Mixed, Mixing, STEEPEST } from "./mixing.js";
import {
  withMultipliers,
  leastMean,
  meeting,
  rowSizeIn,
  type MomentConstraint,
  sizeIn,
} from "./moment-constraints.js";

// The distributions that a problem's beliefs allow: whether there are any, one in their midst, and the way back to them.

/** Finitely many buyers with their chances. */
export interface Distribution {
  readonly types: readonly Type[];
  readonly masses: Vector;
}

/** Each round adds a buyer. A square's bound takes some dozens of them. */
const ROUNDS = { first: 200, perMoment: 40 };

/** With more items than this, the ends of a set are so far from beliefs about each item that a search starts from their centre. */
const FEW_ITEMS = 8;

/** Some buyers with whom a search starts. */
export const cornersOf = ({ set }: Pick<Field, "set">): Type[] => set.corners();

/** Solves `mixing` for the cost `price·φ + flat`, on `start` and the further buyers whom its duals call for. */
function generated(
  { features, liftedSets, set }: Field,
  moments: readonly MomentConstraint[],
  mixing: Mixing,
  start: readonly Type[],
  price: Vector,
  isEnough: (found: Mixed) => boolean = () => false,
): Mixed & { types: Type[]; slope: Vector; bound: number } {
  const [types, known] = [[] as Type[], new Set<string>()];
  const join = (type: Type) => {
    const at = features.of(type);
    if (known.has(String(at))) return false;
    known.add(String(at));
    mixing.add(at, dot(price, at));
    return types.push(type) > 0;
  };
  start.forEach(join);
  for (let round = 0; ; round++) {
    const found = mixing.solve();
    if (!found) {
      set.solver.clock?.checkLastCall();
      throw new SolverError("the LP solver could not solve for a distribution that meets the beliefs");
    }
    const slope = withMultipliers(filled(features.size, 0), moments, found.multipliers);
    const { value, type } = liftedSets.support(minus(slope, price));
    const isDone =
      value + found.level <= BELIEFS.gain * (set.top + Math.abs(found.cost)) ||
      isEnough(found) ||
      round > ROUNDS.first + ROUNDS.perMoment * moments.length;
    if (isDone || !join(type)) return { ...found, types, slope, bound: leastMean(moments, slope) - value };
  }
}

function withMixing<T>({ set }: Field, moments: readonly MomentConstraint[], work: (mixing: Mixing) => T): T {
  const mixing = new Mixing(moments, set.top, set.solver);
  try {
    return work(mixing);
  } finally {
    mixing.dispose();
  }
}

/** A lower `bound` on the mean of `price·φ` under the moment constraints, with the slope of the floor that shows it, and the least `cost` found. */
export function leastExpected(
  field: Field,
  moments: readonly MomentConstraint[],
  price: Vector,
  start: readonly Type[],
  isLate?: () => boolean,
): { bound: number; slope: Vector; cost: number } {
  return withMixing(field, moments, (mixing) => generated(field, moments, mixing, start, price, isLate));
}

/** One of these buyers who has some surplus, and who meets the moment constraints all alone. */
export function aloneAmong(
  { features }: Field,
  moments: readonly MomentConstraint[],
  buyers: readonly Type[],
): Distribution | undefined {
  const alone = buyers.find((type) => {
    const at = features.of(type);
    return (
      dot(features.benchmark, at) > 0 &&
      moments.every(({ feature, bound, sign }) => at[feature] === bound || sign * (at[feature] - bound) > 0)
    );
  });
  return alone && { types: [alone], masses: [1] };
}

/** Rewards a distribution for keeping some room in each inequality. */
function askForRoom(mixing: Mixing, moments: readonly MomentConstraint[], top: number): void {
  moments.forEach((moment, i) => {
    const rows = [[mixing.rows[i], -moment.sign * rowSizeIn(moment, top)]] as const;
    if (moment.sign !== 0) mixing.program.variable(`room_${i}`, { cost: -1, upper: BELIEFS.room, rows });
  });
}

/** A distribution on a few of these buyers that meets the moment constraints, with some room and surplus if it can. */
export function distributionOn(
  field: Field,
  moments: readonly MomentConstraint[],
  buyers: readonly Type[],
): Distribution | undefined {
  const { features, set } = field;
  return (
    aloneAmong(field, moments, buyers) ??
    withMixing(field, moments, (mixing) => {
      for (const at of buyers.map((type) => features.of(type)))
        mixing.add(at, -BELIEFS.room * dot(features.benchmark, at));
      askForRoom(mixing, moments, set.top);
      const found = mixing.solve();
      if (found?.miss !== 0) return undefined;
      return {
        types: buyers.filter((_, i) => found.masses[i] > 0),
        masses: found.masses.filter((mass) => mass > 0),
      };
    })
  );
}

/** Buyers on whom some distribution comes nearest to the moment constraints, or null if a plane shows, with room for rounding, that none meets them. */
export function buyersMeeting(field: Field, moments: readonly MomentConstraint[]): Type[] | null {
  const [nothing, { dimension }] = [filled(field.features.size, 0), field.set];
  const cross = dimension > FEW_ITEMS ? crossOf(field) : [];
  if (cross.length > 2 * dimension && aloneAmong(field, moments, cross)) return cross;
  const { types, bound, slope } = withMixing(field, moments, (mixing) =>
    generated(
      field,
      moments,
      mixing,
      [...cornersOf(field), ...(field.set.isRelaxed ? firstBuyersOf(field) : cross)],
      nothing,
      ({ miss }) => miss === 0,
    ),
  );
  const terms = sum(
    moments.map(
      (moment) =>
        Math.abs(slope[moment.feature]) *
        (Math.abs(moment.bound) + BELIEFS.finestSpread * sizeIn(moment, field.set.top) * field.set.top),
    ),
  );
  return bound > SET.near * terms && terms > 0 ? null : types;
}

/** Some of the features' bounds that conflict, of which none can be spared. The `moments` must conflict. */
export function conflictIn(field: Field, moments: readonly MomentConstraint[]): MomentConstraint[] {
  let kept = [...moments];
  for (let count = kept.length >> 1 || 1; count >= 1; count >>= 1) {
    for (let first = 0; first < kept.length;) {
      const rest = kept.toSpliced(first, count);
      if (buyersMeeting(field, rest)) first += count;
      else kept = rest;
    }
  }
  return kept;
}

/** A distribution that meets the moment constraints with some room in each, and with some mass on each of `buyers`, as far as any can. */
export function slaterPointOf(
  field: Field,
  moments: readonly MomentConstraint[],
  buyers: readonly Type[],
): Distribution {
  const { features, set } = field;
  return withMixing(field, moments, (mixing) => {
    const thin = BELIEFS.room / buyers.length;
    for (const type of buyers) mixing.add(features.of(type), -set.top, thin);
    askForRoom(mixing, moments, set.top);
    const { types, masses } = generated(field, moments, mixing, buyers, filled(features.size, 0));
    const all = [...buyers, ...types];
    const used = range(all.length).filter((i) => masses[i] > BELIEFS.noise * thin);
    const merged = new Map<Type, number>();
    for (const i of used) merged.set(all[i], masses[i] + (merged.get(all[i]) ?? 0));
    return { types: [...merged.keys()], masses: [...merged.values()] };
  });
}

/**
 * Little masses that bring a strategy with the features' `mean` back to the moment constraints:
 *
 *     min Σ m   s.t.   (mean_i − bound_i) + Σ m (φ_i − bound_i) has the moment constraint's sign
 *
 * It is solved at a size near 1. The checker has to mend what rounding leaves, so a trace of the `slaterPoint` joins them.
 */
export function correctionTo(
  field: Field,
  moments: readonly MomentConstraint[],
  slaterPoint: Distribution,
  mean: Vector,
): Distribution {
  const { features, liftedSets, set } = field;
  const units = moments.map((moment) => Math.abs(moment.bound) || sizeIn(moment, set.top) * set.top);
  const offsets = (at: Vector) => moments.map(({ feature, bound }, i) => (at[feature] - bound) / units[i]);
  const off = offsets(mean);
  const size = sum(
    moments.map(({ sign }, i) => (sign === 0 ? Math.abs(off[i]) : Math.max(0, -sign * off[i]))),
  );
  const types = [...slaterPoint.types];
  const withSlaterPoint = (shift: Vector) => ({
    types,
    masses: types.map(
      (_, i) => size * Math.max(0, shift.at(i) ?? 0) + BELIEFS.reserve * (slaterPoint.masses.at(i) ?? 0),
    ),
  });
  if (size < FLOAT.digit) return withSlaterPoint([]);
  const program = new Model("minimize");
  const rows = program.requireEach("mean", moments.length, (i) =>
    meeting(moments[i], new Linear(), clamp(-off[i] / size, -STEEPEST, STEEPEST)),
  );
  program.optimize(program.elastic(rows).times(STEEPEST));
  const enter = (type: Type) => {
    const column = offsets(features.of(type));
    return program.variable("mass", {
      cost: 1,
      rows: column.map((x, i) => [rows[i], x]),
      unit: 1 / Math.max(1, magnitude(column)),
    });
  };
  const columns = types.map(enter);
  const session = set.solver.open(program);
  try {
    for (;;) {
      const { values, duals } = required(session.solve(), "for a distribution that meets the beliefs");
      const multipliers = rows.map((row) => duals[row]);
      const { type } = liftedSets.support(
        withMultipliers(
          filled(features.size, 0),
          moments,
          multipliers.map((y, i) => y / units[i]),
        ),
      );
      const gain = dot(multipliers, offsets(features.of(type))) - 1;
      if (
        gain < BELIEFS.massGain ||
        types.length > slaterPoint.types.length + ROUNDS.perMoment + moments.length
      )
        return withSlaterPoint(columns.map((x) => values[x]));
      types.push(type);
      columns.push(enter(type));
    }
  } finally {
    session.dispose();
  }
}
