import { SET, WORST_CASE } from "../base/tolerances.js";
import { between, dot, filled, mixed, range, scaled, sum, type Vector } from "../base/vector.js";
import { chancesOf } from "../bounds/ladder/path.js";
import { knownMean } from "../game/floors.js";
import type { Game } from "../game/game.js";
import { sizeIn } from "../game/moment-constraints.js";
import type { Nature, NatureBlend, NaturePath, Seller } from "../model/certificate.js";
import { scopeOf } from "../model/problem/constraints.js";
import { nameInText } from "../model/problem/expressions/tokens.js";
import { kindOf } from "../model/problem/kinds/list.js";
import { claimOf } from "../model/problem/moments/claim.js";
import { benchmarkOf, type Problem } from "../model/problem/problem.js";
import type { BeliefFigures, Result, WorstCase } from "../model/result.js";

/** So many buyers are listed one by one. Of more, those with this chance stay, and the others go into a few rows. */
const ROWS = { most: 12, likely: 0.08, merged: 4 };

/** A path is cut into about this many stretches more. */
const STRETCHES = 400;

interface Atom {
  readonly chance: number;
  readonly values: Vector;
  /** The buyer whose side of each event counts. On a path, rounding must not move one across a border. */
  readonly anchor: Vector;
}

/** Close points on the path, with chances that keep its mean. */
function alongPath({ knots, points }: NaturePath): Atom[] {
  const last = knots.length - 1;
  const stops = range(last).flatMap((k): { knot: number; values: Vector }[] => {
    const length = knots[k + 1] - knots[k];
    const parts = Math.ceil(
      STRETCHES * Math.max(length / knots[last], Math.exp(-knots[k]) * -Math.expm1(-length)),
    );
    return range(parts).map((i) => {
      const gone = (length * i) / parts;
      const values = between(points[k], points[k + 1], Math.expm1(gone) / Math.expm1(length));
      return { knot: knots[k] + gone, values };
    });
  });
  stops.push({ knot: knots[last], values: points[last] });
  const chances = chancesOf(stops.map(({ knot }) => knot));
  return stops.map(({ values }, i) => ({ values, anchor: points[0], chance: chances[i] }));
}

/** The weighted sum of a blend's distributions, which meets the beliefs as each of them does. */
function pooled({ points, parts }: NatureBlend): Vector {
  const masses = filled(points.length, 0);
  for (const part of parts) for (const [i, mass] of part.masses) masses[i] += part.weight * mass;
  return masses;
}

function atomsOf(nature: Exclude<Nature, { type: "origin" }>): Atom[] {
  const listed = (points: readonly Vector[], chances: Vector) =>
    points.map((values, i) => ({ values, anchor: values, chance: chances[i] }));
  const weighted = (points: readonly Vector[], weights: Vector) =>
    listed(points, scaled(weights, 1 / sum(weights)));
  if (nature.type === "blend")
    return weighted(nature.points, pooled(nature)).filter(({ chance }) => chance > 0);
  const own = nature.type === "path" ? alongPath(nature) : weighted(nature.points, nature.probabilities);
  const { share = 1, points = [], masses = [] } = nature.correction ?? {};
  return [...own.map((atom) => ({ ...atom, chance: share * atom.chance })), ...listed(points, masses)].filter(
    ({ chance }) => chance > 0,
  );
}

const chanceOf = (atoms: readonly Atom[]): number => sum(atoms.map(({ chance }) => chance));

const meanOf = (atoms: readonly Atom[], figures: (atom: Atom) => Vector): Vector =>
  mixed(
    atoms.map(figures),
    scaled(
      atoms.map(({ chance }) => chance),
      1 / chanceOf(atoms),
    ),
  );

/** The atoms in a few rows, by their total value. */
function rowsOf(atoms: readonly Atom[], top: number): WorstCase["buyers"] {
  const alike = new Map<string, Atom[]>();
  for (const atom of atoms) {
    const key = String(atom.values.map((x) => Math.round(x / (WORST_CASE.sameBuyer * top))));
    const same = alike.get(key) ?? [];
    if (same.push(atom) === 1) alike.set(key, same);
  }
  const totalOf = (some: readonly Atom[]) => sum(meanOf(some, ({ values }) => values));
  const buyers = [...alike.values()].filter((same) => chanceOf(same) > WORST_CASE.faint);
  const isList = buyers.length <= ROWS.most;
  const staysAlone = (same: readonly Atom[]) => isList || chanceOf(same) >= ROWS.likely;
  const others = buyers
    .filter((same) => !staysAlone(same))
    .map((same) => ({ same, total: totalOf(same) }))
    .sort((a, b) => a.total - b.total)
    .map(({ same }) => same);
  const [whole, merged] = [chanceOf(others.flat()), range(ROWS.merged).map((): Atom[][] => [])];
  let below = 0;
  for (const same of others) {
    merged[Math.min(ROWS.merged - 1, Math.floor((ROWS.merged * (below + chanceOf(same) / 2)) / whole))].push(
      same,
    );
    below += chanceOf(same);
  }
  return [...buyers.filter(staysAlone).map((same) => [same]), ...merged.filter(({ length }) => length > 0)]
    .map((row) => ({
      chance: chanceOf(row.flat()),
      values: meanOf(row.flat(), ({ values }) => values).map((x) => (x > SET.near * top ? x : 0)),
      ...(row.length > 1 && { totals: { lower: totalOf(row[0]), upper: totalOf(row[row.length - 1]) } }),
    }))
    .sort((a, b) => sum(a.values) - sum(b.values));
}

/** The known means and the beliefs, each with its feature and the way from that to the quantity as written. */
function claimsOf(problem: Problem, { floors, features, lotteries, set }: Game) {
  const means = knownMean(floors) ?? [];
  const [{ beliefs = [] }, { items }] = [problem, features];
  const scope = beliefs.length > 0 ? scopeOf(problem, "beliefs") : null;
  return [
    ...means.map((mean, j) => {
      const label = `mean of ${problem.items ? nameInText(set.names[j]) : set.names[j]} equal to ${mean}`;
      return { label, path: `mean.${j}`, feature: j, unit: 1, offset: lotteries.costs?.[j] ?? 0 };
    }),
    ...features.beliefs.map(({ label, path, kind, scale, per = 1 }, i) => ({
      ...{ label, path, feature: items + 1 + i },
      unit: per * scale ** kindOf({ kind }).power,
      offset:
        kind === "mean" && scope ? claimOf(beliefs[i], scope, path).expressions[0].constant.toNumber() : 0,
    })),
  ];
}

/**
 * Under a known mean or beliefs: nature's distribution in a few rows, and what each belief is worth. The seller's floor
 * is worth `Σ a_i bound_i` and a constant (Lemma 10), so by the envelope theorem `a_i` is the score's rate in that bound.
 */
export function worstCaseOf(
  problem: Problem,
  game: Game,
  seller: Seller | null,
  nature: Nature | null,
): Pick<Result, "worstCase"> {
  const { floors, features, set } = game;
  if (!floors.hasMoments || !nature || nature.type === "origin") return {};
  const atoms = atomsOf(nature);
  const isEvent = (feature: number) =>
    feature > features.items && kindOf(features.beliefs[feature - features.items - 1]).isEvent;
  const hasEvents = range(features.size).some(isEvent);
  const mean = meanOf(atoms, ({ values, anchor }) => {
    const own = features.of({ point: values });
    const events = hasEvents && anchor !== values ? features.of({ point: anchor }) : own;
    return own.map((x, feature) => (isEvent(feature) ? events[feature] : x));
  });
  const slope = seller?.type === "ladder" ? seller.slope : seller?.evidence.slope;
  const hasWorths = slope && benchmarkOf(problem) === benchmarkOf({});
  const per = floors.rateAt(dot(features.benchmark, mean));
  const beliefs = claimsOf(problem, game).map(({ label, path, feature, unit, offset }): BeliefFigures => {
    const figures = { label, path, value: mean[feature] / unit + offset };
    if (!hasWorths || !(per > 0)) return figures;
    const moment = floors.moments.find((each) => each.feature === feature);
    const binds = moment && Math.abs(slope[feature]) * sizeIn(moment, set.top) > WORST_CASE.idle;
    return binds
      ? {
          ...figures,
          worth: (Math.abs(slope[feature]) * unit) / per,
          binds: slope[feature] > 0 ? "lower" : "upper",
        }
      : { ...figures, worth: 0 };
  });
  return { worstCase: { buyers: rowsOf(atoms, set.top), beliefs } };
}
