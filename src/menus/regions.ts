import { MENU } from "../base/tolerances.js";
import {
  bestBy,
  between,
  clamp,
  dot,
  filled,
  largest,
  magnitude,
  minus,
  range,
  sum,
  type Vector,
} from "../base/vector.js";
import { Features } from "../game/features.js";
import type { Game } from "../game/game.js";
import type { Constraint, Linear, Variable } from "../lp/model.js";
import { FREE } from "../lp/program.js";
import { required } from "../lp/run.js";
import type { LpOutcome, LpSolution } from "../lp/solver.js";
import { withNothing } from "../model/menu/choice.js";
import type { RegionEvidence, Ties } from "../model/menu/evidence.js";
import { marginOf, type MenuOption } from "../model/menu/option.js";
import type { Copy, LiftedSet } from "../sets/lifted-set.js";
import { type Probe, probeOf } from "../sets/probe.js";
import type { Part, Type } from "../sets/valuation-set.js";
import { Rivals } from "./rivals.js";

/** The buyers of a convex set who prefer one option to every _dearer_ one, which is one with a larger margin. */
export interface Region {
  /** An upper bound on `slope·φ(v)` among them, and a buyer who all but attains it. Null if there are none. */
  readonly reach: { readonly value: number; readonly point: Vector } | null;
  readonly evidence: RegionEvidence;
  /** If there are none: the most that a buyer gives up along the ties from here, as a share of his total. */
  readonly loss?: number;
}

/** A game with what its ratings are asked besides. */
export type RatingGame = Game & {
  /** It is told of each buyer whom they meet, with the margin that he should pay. */
  readonly onBuyer?: (buyer: Type & { readonly margin: number }) => void;
  /** Under moment constraints, the most slopes of the floor that they try after the first. */
  readonly moreSlopes?: number;
};

/** A fresh LP is started after this many options, so that it holds only the rivals near the current one. */
const OPTIONS_PER_PROGRAM = 32;

/** Among so many dearer options, an option's LPs start with rows for so many of the nearest, which spares most re-solves. */
const NEAR = { among: 200, rivals: 4 };

/** In a longer menu than this, each option has an LP of its own. */
const LONG = 1_000;

/** What a lead counts against a step along the slope. */
const LEAD_FIRST = 1e2;

/** The checker's error in a difference of two chances and in what follows, as a share of their sum. */
const LEAD_ROUNDING = 4 * Number.EPSILON;

const isLoose = (bound: number, attained: number, unit: number): boolean =>
  bound - attained > MENU.reach * (Math.abs(attained) + unit);

/** An option that costs this many times the largest total is nobody's rival, and stays out of the LP. */
const UNAFFORDABLE = 1e3;

/** If a region reaches beyond what its LP sees, the next LP has a unit this much larger. */
const FURTHER = 1e5;

/** The buyer who stands for a region prefers its option by so many ties. */
const HAIR_TIES = 100;

/** An option as the LPs see it: a lottery over the features at its margin, and what the buyer is charged. */
interface LiftedOption extends MenuOption {
  readonly charge: number;
}

interface Bound {
  readonly value: number;
  readonly evidence: RegionEvidence;
}

/**
 * A live LP over a buyer `v` and his utility `u` from the best of the dearer options, whose rows come lazily. The rows of a
 * long menu are all but parallel. So there an LP serves one `own` option, and has only the differences from that, scaled up.
 */
class Rivalry {
  readonly probe: Probe<Copy>;
  private readonly utility: Variable;
  private readonly rows = new Map<number, number>();
  private readonly scale: number = 1;

  constructor(
    readonly set: LiftedSet,
    readonly options: readonly LiftedOption[],
    private readonly rivals: Rivals,
    unit: number,
    private readonly own?: number,
    regions: readonly Region[] = [],
  ) {
    this.probe = probeOf(set, unit);
    this.utility = this.probe.program.unknown("utility", FREE);
    if (own === undefined) return;
    const near = rivals.nearest(own, NEAR.rivals, rivals.dearer[own]);
    const distances = near.map((l) => magnitude(minus(options[l].allocation, options[own].allocation)));
    this.scale = 1 / Math.max(MENU.lead, largest(distances));
    // What bounds a neighbour's region is likely to bound this one.
    for (const l of near)
      for (const rival of [l, ...regions[l].evidence.rivals.map(([m]) => m)]) this.admit(rival);
  }

  /** `q_k·v − p_k − u`, in the LP's unit. */
  advantage(k: number): Linear {
    const { probe, options, own } = this;
    const { allocation, price } = options[k];
    if (own === undefined)
      return probe
        .along(allocation)
        .minus(this.utility)
        .minus(price / probe.unit);
    return probe
      .along(minus(allocation, options[own].allocation))
      .minus(this.utility.times(1 / this.scale))
      .minus((price - options[own].price) / probe.unit);
  }

  /** Requires that advantage to be at least this. */
  require(k: number, least: Linear | number): Constraint {
    return this.probe.program.require(
      `takes_${k}`,
      this.advantage(k).minus(least).times(this.scale).atLeast(0),
    );
  }

  /** Adds the row that `u` is no less than this rival gives. */
  admit(rival: number): void {
    const { probe, rows } = this;
    if (rows.has(rival)) return;
    rows.set(
      rival,
      probe.program.require(`rival_${rival}`, this.advantage(rival).times(this.scale).atMost(0)),
    );
  }

  /**
   * For the LP's own option: a buyer far along `slope` who clearly prefers it to all dearer ones, if there is one. He has only the
   * nearest rivals to mind, while the buyer who is keenest on it may take many rows to find.
   */
  clearBuyer(slope: Vector): Vector | undefined {
    const { probe, own, scale } = this;
    if (own === undefined) return undefined;
    const lead = probe.program.unknown("lead", { ...FREE, upper: MENU.lead * scale });
    const row = this.require(own, lead.times(1 / scale));
    const outcome = this.maximize(probe.along(slope).plus(lead.times(LEAD_FIRST)), own, () =>
      this.set.isCurved ? MENU.lead * scale : 0,
    );
    probe.program.rebound(row);
    const isClear = outcome.status === "optimal" && lead.valueIn(outcome) >= MENU.lead * scale;
    return isClear ? probe.copy.pointIn(outcome) : undefined;
  }

  /** Maximizes over the buyers, with `u` from the options that are dearer than `k`. */
  maximize(objective: Linear, k: number, precision: (value: number) => number): LpOutcome {
    const { probe, options, own, rivals, rows } = this;
    for (let rival = rivals.order[rivals.dearer[k] - 1]; ;) {
      this.admit(rival);
      const outcome = probe.tryMaximize(objective, precision);
      if (outcome.status !== "optimal") return outcome;
      const v = probe.copy.pointIn(outcome);
      const base = own === undefined ? 0 : dot(options[own].allocation, v) - options[own].price;
      const bar = base + (this.utility.valueIn(outcome) * probe.unit) / this.scale;
      const next = rivals.bestFor(v, bar, rows, 0, rivals.dearer[k]);
      if (next === undefined) return outcome;
      rival = next;
    }
  }

  /**
   * For buyers of option `k`: `c·v ≤ σ(c + Σ μ_l (q_k − q_l)) − Σ μ_l (p_k − p_l)`, with `μ` from the duals. On a wide
   * set, `μ` is stretched a little: an entry of the direction that should be 0 is then negative in spite of rounding.
   */
  bound(solution: LpSolution, k: number, c: Vector, attained: number): Bound {
    const { options, set, probe } = this;
    const stretched = (stretch: number, isFresh: boolean): Bound => {
      const rivals = [...this.rows]
        .map(([l, row]) => [l, solution.duals[row] * this.scale * (1 + stretch)] as const)
        .filter(([, weight]) => weight > 0);
      const direction = c.map((x) => x + (LEAD_ROUNDING / 4) * Math.abs(x));
      let value = 0;
      for (const [l, weight] of rivals) {
        options[k].allocation.forEach((q, j) => {
          const other = options[l].allocation[j];
          if (q !== other) direction[j] += weight * (q - other + LEAD_ROUNDING * (q + other));
        });
        value -= weight * (options[k].price - options[l].price);
      }
      const given = probe.copy.multipliers(solution, direction);
      const { multipliers, value: height } = isFresh
        ? set.tighter(direction, given)
        : { multipliers: given, value: set.bound(direction, given) };
      return { value: value + height, evidence: { rivals, multipliers } };
    };

    const first = set.isWideFor(probe.unit) ? stretched(MENU.stretches[0], true) : stretched(0, false);
    return isLoose(first.value, attained, probe.unit) && !set.isCurved
      ? bestBy([first, stretched(MENU.stretches[1], true)], ({ value }) => -value)
      : first;
  }
}

/** The buyer of a part who has these features, off any border on which an event begins. */
type Locate = (features: Vector) => Vector;

function wholeSet(set: LiftedSet, locate: Locate, slope: Vector): Region {
  const { value, point, multipliers } = set.support(slope);
  return { reach: { value, point: locate(point) }, evidence: { rivals: [], multipliers } };
}

/** The multipliers that show, without an LP, that every buyer prefers `rival` to `own` by more than a tie, if any do. */
function outbidEverywhere(
  set: LiftedSet,
  own: LiftedOption,
  rival: LiftedOption,
): RegionEvidence["multipliers"] | null {
  const found = set.estimate?.(minus(own.allocation, rival.allocation));
  return found && found.value - own.price + rival.price < -MENU.tie * set.top ? found.multipliers() : null;
}

function regionOf(
  features: Features,
  locate: Locate,
  rivalry: Rivalry,
  k: number,
  slope: Vector,
  ties: Ties,
  regions: readonly Region[],
): Region {
  const { probe, set } = rivalry;
  const clear = rivalry.clearBuyer(slope);
  let keenest = clear ? { point: clear, lead: MENU.lead, hair: 1 } : undefined;
  if (!keenest) {
    const advantage = rivalry.advantage(k);
    const untilSignIsClear = (value: number) => Math.abs(value) / 4;
    const solution = required(rivalry.maximize(advantage, k, untilSignIsClear), "for an option's buyers");
    keenest = { point: probe.copy.pointIn(solution), lead: advantage.valueIn(solution), hair: MENU.hair };
    const margin = rivalry.bound(solution, k, filled(slope.length, 0), keenest.lead * probe.unit);
    const { rivals } = margin.evidence;
    const [lead, least] = [margin.value, Math.max(set.low, rivalry.options[k].charge)];
    const loss = (lead > 0 ? lead / least : 0) + largest([0, ...rivals.map(([l]) => regions[l].loss ?? 0)]);
    const isEmpty =
      ties === "seller"
        ? loss <= MENU.tie / 2
        : lead <= (-MENU.tie / 2) * Math.min(set.top, Math.max(least, probe.unit));
    if (isEmpty && rivals.length > 0)
      return { reach: null, evidence: { ...margin.evidence, empty: true }, loss };
  }
  const found = keenest.lead;
  // Where only rounding keeps the region alive, its row gives way so that the LP stays feasible.
  const takes = rivalry.require(k, Math.min(0, found));
  const farthest = rivalry.maximize(probe.along(slope), k, (value) =>
    set.isCurved ? MENU.reach * Math.abs(value) : 0,
  );
  probe.program.rebound(takes);
  if (farthest.status !== "optimal") return wholeSet(set, locate, slope);
  const edge = probe.copy.pointIn(farthest);
  const { value, evidence } = rivalry.bound(farthest, k, slope, dot(slope, edge));
  // The farthest buyer is indifferent. One a hair toward the keenest really takes the option.
  const hair =
    found > 0
      ? Math.min(
          keenest.hair,
          (HAIR_TIES * MENU.tie * sum(features.valuationOf(edge))) / (found * probe.unit),
        )
      : 0;
  const inside = between(edge, keenest.point, hair);
  // The step off an event's border must not use up his lead.
  const [taker, stepped] = [features.valuationOf(inside), locate(inside)];
  const step = sum(minus(stepped, taker).map(Math.abs));
  const point =
    step > 0 ? between(taker, stepped, Math.min(1, ((HAIR_TIES / 2) * MENU.tie * sum(taker)) / step)) : taker;
  return { reach: { value, point }, evidence };
}

/** The region of each option, and last of buying nothing. Two small LPs each: is anyone there, and how far out? */
export async function regionsOf(
  { features, lotteries, liftedSets, clock, onBuyer }: RatingGame,
  part: Part,
  menu: readonly MenuOption[],
  slope: Vector,
  ties: Ties,
): Promise<Region[]> {
  const set = liftedSets.of(part.set);
  const locate: Locate = (at) => part.interior.offOpenRows(features.valuationOf(at));
  const options = withNothing(menu, features.items).map((option) => ({
    allocation: features.padded(option.allocation),
    price: marginOf(option, lotteries),
    charge: option.price,
  }));
  const order = range(options.length).sort((k, l) => options[l].price - options[k].price);
  const regions = new Array<Region>(options.length);
  const affordable = range(options.length).filter((l) => options[l].charge <= UNAFFORDABLE * set.top);
  const rivals = new Rivals(
    options,
    options.map(({ price }) => price),
    features.items,
    affordable,
  );
  const isLong = menu.length > LONG;
  let rivalry: Rivalry | null = null;
  try {
    for (const [place, k] of order.entries()) {
      await clock.tick();
      const { price, charge } = options[k];
      const dearer = rivals.dearer[k];
      if (dearer === 0) {
        regions[k] = wholeSet(set, locate, slope);
        continue;
      }
      const outbid = menu.length === 1 && outbidEverywhere(set, options[k], options[rivals.order[0]]);
      if (outbid) {
        regions[k] = {
          reach: null,
          evidence: { rivals: [[rivals.order[0], 1]], multipliers: outbid, empty: true },
        };
        continue;
      }
      // The solver's tolerances are absolute, so its unit follows the prices that are being told apart.
      const unit =
        clamp(Math.max(charge, options[rivals.order[dearer - 1]].charge), set.low / 1e3, set.top) || 1;
      if (!rivalry || isLong || place % OPTIONS_PER_PROGRAM === 0 || unit < rivalry.probe.unit / 30) {
        rivalry?.probe.dispose();
        rivalry = new Rivalry(set, options, rivals, unit, isLong ? k : undefined, regions);
      }
      if (!isLong && dearer > NEAR.among)
        for (const l of rivals.nearest(k, NEAR.rivals, dearer)) rivalry.admit(l);
      regions[k] = regionOf(features, locate, rivalry, k, slope, ties, regions);
      for (let size = unit; set.isWideFor(size) && !set.isCurved; size *= FURTHER) {
        const { reach } = regions[k];
        if (
          !reach ||
          (reach.value < 2 * dot(slope, features.of({ point: reach.point, part })) + size &&
            sum(reach.point) < FURTHER * size)
        )
          break;
        rivalry.probe.dispose();
        rivalry = new Rivalry(set, options, rivals, Math.min(set.top, size * FURTHER));
        regions[k] = bestBy(
          [regions[k], regionOf(features, locate, rivalry, k, slope, ties, regions)],
          (region) => -(region.reach?.value ?? -Infinity),
        );
      }
      const { reach } = regions[k];
      if (reach) onBuyer?.({ point: reach.point, part, margin: price });
    }
  } finally {
    rivalry?.probe.dispose();
  }
  return regions;
}
