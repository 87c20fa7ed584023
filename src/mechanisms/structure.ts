import { PAPER } from "../base/tolerances.js";
import { largest } from "../base/vector.js";
import type { Game } from "../game/game.js";
import { type Problem, takesBenchmark } from "../model/problem/problem.js";
import type { Bracket, Structure } from "../model/result.js";
import type { Comparison } from "./compare.js";
import type { Settled } from "./paper/recognize.js";

const THEOREMS = {
  box: ["Theorem 3.9", "The set is a box, so the separable mechanism is optimal."],
  partition: [
    "Corollary 3.13",
    "The set bounds only the totals of a partition, so selling its bundles apart is optimal.",
  ],
  path: [
    "Corollary 3.11",
    "The set holds the worst distribution of its bounding box, so the separable mechanism is optimal.",
  ],
  scaled: ["Theorem 4.3", "The set is ρ-scaled invariant, so the randomized grand bundle is optimal."],
} as const;

export const AT_ORIGIN: Structure = {
  kind: "origin",
  theorem: null,
  reason: 'The set reaches the origin, so no menu guarantees a positive share. Try "objective": "regret".',
  value: 0,
};

export function settledBy({ kind, mechanism, rho }: Pick<Settled, "kind" | "mechanism" | "rho">): Structure {
  const applying = [THEOREMS[kind], ...(kind === "path" && rho ? [THEOREMS.scaled] : [])];
  const [theorem, reason] = [
    applying.map(([name]) => name).join(" and "),
    applying.map(([, why]) => why).join(" "),
  ];
  const bundles = kind === "partition" ? { bundles: mechanism.bundles.map(({ items }) => items) } : {};
  return { kind, theorem, reason, value: mechanism.ratio, ...bundles, ...(rho ? { rho } : {}) };
}

/** `settled` is undefined where the theorems were not checked. */
function byPaper({ settled, undecided, mechanisms }: Comparison, optimum: Bracket): Structure {
  if (optimum.upper === 0) return AT_ORIGIN;
  if (settled) return settledBy(settled);
  if (settled === undefined)
    return {
      kind: "unchecked",
      theorem: null,
      reason: undecided
        ? `No theorem of the paper could be confirmed or ruled out: ${undecided}.`
        : "The paper's theorems were not checked for this set.",
    };
  const { separable, decomposed, bundle, partition } = mechanisms;
  const rated = [separable, decomposed, bundle, partition].filter((mechanism) => mechanism !== undefined);
  const best = largest(rated.map(({ guarantee }) => guarantee));
  // An exact guarantee is within 1e-7 of what the mechanism earns. Of an inexact one we know no such thing.
  const lower = rated.every(({ exact }) => exact) ? Math.max(0, optimum.lower - best - PAPER.exactWithin) : 0;
  const advantage = { lower, upper: Math.max(lower, optimum.upper - best + Number.EPSILON) };
  return { kind: "none", theorem: null, reason: "No theorem of the paper applies to this set.", advantage };
}

/** Why no share can be guaranteed in a problem that is not plain (Lemma 14). */
function nothingToGain({ lotteries, features }: Game): Structure {
  const buyer = lotteries.costs ? "values nothing above its cost" : "values nothing";
  const reason =
    features.beliefs.length > 0
      ? `The beliefs allow that nearly every buyer ${buyer}, so no menu guarantees a positive share. Try "objective": "regret", or a belief that rules that out, such as a least mean.`
      : `Some buyer ${buyer}, and others next to nothing, so no menu guarantees a positive share. Try "objective": "regret", or "beliefs" such as a least mean.`;
  return { ...AT_ORIGIN, reason };
}

/** What keeps the paper's theorems from a problem. */
function outsideModel(problem: Problem, { lotteries, features }: Game): string {
  if (!takesBenchmark(problem)) return "The paper's theorems are about the ratio objective.";
  const extras = [
    ...(lotteries.exclusive ? ["exclusive groups"] : []),
    ...(features.beliefs.length > 0 ? ["beliefs about the distribution"] : []),
  ];
  return extras.length > 0
    ? `The paper's theorems do not cover ${extras.join(" or ")}.`
    : "The paper's theorems were not checked: with costs they need exact values less costs, none of them negative.";
}

/** What the paper has to say about the problem. */
export function structureOf(
  problem: Problem,
  game: Game,
  comparison: Comparison,
  optimum: Bracket,
): Structure {
  if (game.isPapers) return byPaper(comparison, optimum);
  if (game.floors.isShare && optimum.upper === 0) return nothingToGain(game);
  if (!comparison.isNet) return { kind: "unchecked", theorem: null, reason: outsideModel(problem, game) };
  const structure = byPaper(comparison, optimum);
  const premise = "No value is under its cost, so the paper's model holds for the values less the costs.";
  return { ...structure, reason: `${premise} ${structure.reason}` };
}
