import { FIT, LP } from "../../base/tolerances.js";
import { bestBy, dot, largest, range, scaled, sum, type Vector } from "../../base/vector.js";
import type { FloorGame } from "../../game/game.js";
import { type Constraint, Linear } from "../../lp/model.js";
import type { LpSolution } from "../../lp/solver.js";
import type { LiftedSet } from "../../sets/lifted-set.js";
import { withCosts } from "../menu.js";
import { regionsOf } from "../regions.js";
import { type Claim, type Draft, FitProgram, FLOOR, mixtureOf, valueAt } from "./program.js";
import { type Fitted, solveLazily, type Step } from "./step.js";

/** The radius of each LP of a step. */
const RADII = [0, 0.3, 0.3, 0.2, 0.1, 0.05];

/** A weight may rise as if it were so much larger, so that one of 0 can. Each claim has so many `spare` rivals of weight 0. */
const ROOM = { floor: 0.02, rival: 0.2, spare: 2 };

/** The LP work that a part's support counts as, and a region. */
const WORK = { support: 100, region: 500 };

/** The share of a difference in price by which an exact claim may fail. A discount of twice that makes up for it. */
export function slackOn({ set, liftedSets }: FloorGame): number {
  if (set.parts.some((part) => liftedSets.of(part.set).isCurved)) return FIT.slack.curved;
  return set.parts.length > 0 ? FIT.slack.flat : 0;
}

/** A convex part, with the buyers that have been met in it. */
interface Place {
  readonly set: LiftedSet;
  readonly buyers: Vector[];
}

/** A claim about all buyers of a place. It was last tight at the buyers `binding`. */
interface PlacedClaim extends Claim {
  readonly place: Place;
  readonly binding: readonly Vector[];
}

/** The claims that the evidence for a draft's regions makes. Each also names, with no weight, the rivals that are next in line. */
async function claimsOf(game: FloorGame, places: readonly Place[], draft: Draft): Promise<PlacedClaim[]> {
  const { set, features, lotteries } = game;
  const { options, floor } = draft;
  // A solution of the LP is full of ties, at which the evidence would be arbitrary.
  const menu = options
    .slice(0, -1)
    .map(({ allocation, price }) => withCosts({ allocation, price: (1 - FIT.apart) * price }, lotteries));
  const claims: PlacedClaim[] = [];
  for (const [index, part] of set.parts.entries()) {
    const regions = await regionsOf(game, part, menu, floor.slope, "none");
    game.clock.spend(WORK.region * regions.length);
    for (const [option, { reach, evidence }] of regions.entries()) {
      const weights = new Map([[FLOOR, reach ? 1 : 0], ...evidence.rivals]);
      if (reach) {
        const at = features.of({ point: reach.point, part });
        const utility = (l: number) => dot(options[l].allocation, at) - options[l].price;
        const others = range(options.length).filter(
          (l) => options[l].price > options[option].price && !weights.has(l),
        );
        for (const l of others.sort((a, b) => utility(b) - utility(a)).slice(0, ROOM.spare))
          weights.set(l, 0);
      }
      const [rivals, place] = [[...weights.keys()], places[index]];
      claims.push({
        option,
        rivals,
        weights: scaled([...weights.values()], 1 / sum([...weights.values()])),
        place,
        binding: [],
      });
    }
  }
  return claims;
}

/**
 * One LP of a sequence. With each weight free to change by `δ_l`, a claim is linearized at the draft `from`:
 *
 *     Σ w_l g_l(v) + Σ δ_l g_l(v; from) ≥ 0,   |δ_l| ≤ radius · w_l
 *
 * With a radius of 0 it is exact. It must hold for every buyer of its place, so rows are added as they are violated.
 */
async function solveAround(
  game: FloorGame,
  from: Draft,
  claims: readonly PlacedClaim[],
  radius: number,
  ceiling: number,
): Promise<{ fitted: Fitted; claims: PlacedClaim[] }> {
  const { clock } = game;
  const fit = new FitProgram(game, from.options.length - 1, ceiling);
  const states = claims.map((claim) => ({
    claim,
    changes: [] as Linear[],
    rows: new Map<Vector, Constraint>(),
  }));
  type State = (typeof states)[number];
  const add = ({ claim, changes, rows }: State, at: Vector) => {
    if (rows.size === 0 && radius > 0) {
      const most = claim.weights.indexOf(largest(claim.weights));
      claim.weights.forEach((w, r) => {
        const room = claim.rivals[r] === FLOOR ? ROOM.floor : ROOM.rival;
        changes.push(
          r === most
            ? new Linear()
            : fit.program.unknown("change", { lower: -radius * w, upper: radius * (w + room) }),
        );
      });
    }
    const gainAt = (r: number) =>
      valueAt(mixtureOf(from, { ...claim, rivals: [claim.rivals[r]], weights: [1] }), at);
    rows.set(
      at,
      fit.require(claim, at, Linear.sum(changes.map((change, r) => change.times(gainAt(r) / fit.unit)))),
    );
  };
  const changesIn = ({ claim, changes }: State, solution: LpSolution) =>
    claim.weights.map((_, r) => changes.at(r)?.valueIn(solution) ?? 0);
  const addRows = async (draft: Draft, solution: LpSolution) => {
    const sides = states.map((state) => {
      const [exact, change] = [
        mixtureOf(draft, state.claim),
        mixtureOf(from, { ...state.claim, weights: changesIn(state, solution) }),
      ];
      const { option, rivals, weights } = state.claim;
      const gaps = rivals.map((l) =>
        Math.abs(draft.options[option].price - (l === FLOOR ? 0 : draft.options[l].price)),
      );
      const slack =
        (radius > 0 ? FIT.roughSlack : slackOn(game)) * dot(gaps, weights) + LP.tolerance * fit.unit;
      return {
        slope: exact.slope.map((a, j) => a + change.slope[j]),
        constant: exact.constant + change.constant + slack,
      };
    });
    const before = fit.program.rows.name.length;
    const cut = (c: number, at?: Vector) => {
      if (!at || valueAt(sides[c], at) >= 0 || states[c].rows.has(at)) return false;
      add(states[c], at);
      return true;
    };
    const worstKnown = (c: number) => bestBy(claims[c].place.buyers, (at) => -dot(sides[c].slope, at));
    for (const c of claims.keys()) cut(c, worstKnown(c));
    if (fit.program.rows.name.length > before) return true;
    for (const [c, { place }] of claims.entries()) {
      await clock.tick();
      const against = scaled(sides[c].slope, -1);
      if ((place.set.estimate?.(against)?.value ?? Infinity) <= sides[c].constant) continue;
      const [{ point }, known] = [place.set.support(against), worstKnown(c)];
      clock.spend(WORK.support);
      if (dot(against, point) <= dot(against, known) + LP.tolerance * fit.unit) cut(c, known);
      else if (cut(c, point)) place.buyers.push(point);
    }
    return fit.program.rows.name.length > before;
  };
  for (const state of states) for (const at of state.claim.binding) add(state, at);
  const solution = await solveLazily(game, fit, addRows);
  const draft = fit.draftIn(solution);
  const gaps = states.flatMap(({ claim: { option: from, rivals, weights }, rows }) => {
    const flow = -sum([...rows.values()].map((row) => solution.duals[row]));
    return rivals.flatMap((to, r) => {
      const rise = to === FLOOR ? 0 : draft.options[to].price - draft.options[from].price;
      return rise > 0 ? { from, to, share: 0.5, gain: flow * weights[r] * rise ** 2 } : [];
    });
  });
  return {
    fitted: { ...draft, score: fit.scoreIn(solution), gaps },
    claims: states.map((state) => ({
      ...state.claim,
      weights: changesIn(state, solution).map((change, r) => Math.max(0, state.claim.weights[r] + change)),
      binding: [...state.rows.keys()].slice(-2 * game.features.items),
    })),
  };
}

/** A step on convex parts: a sequence of LPs that move the menu and the weights of its claims together, and then an exact one. */
export function stepOnParts(game: FloorGame): Step {
  const { set, liftedSets, features } = game;
  const places = set.parts.map((part) => {
    const lifted = liftedSets.of(part.set);
    return {
      set: lifted,
      buyers: [1, -1].map((sign) => lifted.support(scaled(features.benchmark, sign)).point),
    };
  });
  return async (from, ceiling) => {
    let [draft, claims] = [from, await claimsOf(game, places, from)];
    for (const radius of RADII)
      ({ fitted: draft, claims } = await solveAround(game, draft, claims, radius, ceiling));
    return (await solveAround(game, draft, claims, 0, ceiling)).fitted;
  };
}
