import { close, jobOf } from "../../api/plan.js";
import { SAMPLE_WORK } from "../../base/budget.js";
import { Clock } from "../../base/clock.js";
import { InputError, SolverError } from "../../base/errors.js";
import { SAMPLE } from "../../base/tolerances.js";
import { dot, type Vector } from "../../base/vector.js";
import { unexplored } from "../../bounds/bracket.js";
import { withGame } from "../../game/open.js";
import type { Nature } from "../../model/certificate.js";
import { beliefsOf } from "../../model/problem/beliefs.js";
import { kindOf } from "../../model/problem/kinds/list.js";
import type { AmbiguitySet, Problem } from "../../model/problem/problem.js";
import { isPlain } from "../../model/problem/terms.js";
import { bodyOf } from "../../sets/bodies.js";
import type { Alike } from "../buyers.js";
import { inBody } from "../membership.js";
import type { Crowd, Trim } from "./trims.js";

/** The problem that these buyers pose. Its set is their points, their hull or their box, which may be cut. */
export type Pose = (kept: readonly Alike[]) => Problem;

/** A trim with the optimum that it leaves, and the buyers who hold that down, the most likely first. */
export interface Verdict {
  readonly trim: Trim;
  readonly score: number;
  readonly binding: Vector;
}

/** The LP of more points than this is not quick, and their hull stands in for them. */
const FEW_POINTS = 60;

const uncut = (set: AmbiguitySet): AmbiguitySet => (set.type === "intersection" ? set.sets[0] : set);

function inside(set: AmbiguitySet): (v: Vector) => boolean {
  if (set.type === "box") return (v) => v.every((x, j) => x >= set.lower[j] && x <= set.upper[j]);
  return set.type === "hull" ? inBody(bodyOf(set)) : () => false;
}

/** The valuations of which nature's strategy is made, with a weight each. */
function supportOf(set: AmbiguitySet, nature: Nature | null, kept: readonly Alike[]): [Vector, number][] {
  if (set.type === "box") {
    const holder = (end: number, j: number) => kept.find(({ values }) => values[j] === end)?.values ?? [];
    return [set.lower, set.upper].flatMap((ends) =>
      ends.map((end, j): [Vector, number] => [holder(end, j), 1]),
    );
  }
  if (!nature) return [];
  const size = (v: Vector) => Math.sqrt(dot(v, v));
  if (set.type === "hull") {
    const weights = nature.witnesses.flatMap(({ mixtures }) => mixtures?.at(0)?.weights ?? []);
    return weights.map(([i, weight]) => [set.points[i], weight]);
  }
  return nature.points.map((v, k) => [v, nature.type === "points" ? nature.probabilities[k] * size(v) : 1]);
}

/** Rates trims by quick solves, until an allowance of work is spent. No clock is read, so every run ends alike. */
export class Judge {
  private readonly clock = new Clock(Infinity, undefined, SAMPLE_WORK.trims);
  private readonly verdicts = new Map<string, Verdict>();
  private readonly places: Map<string, number>;

  constructor(
    private readonly crowd: Crowd,
    private readonly pose: Pose,
  ) {
    this.places = new Map(crowd.buyers.map(({ values }, i) => [String(values), i]));
  }

  isSpent(): boolean {
    return this.clock.expired;
  }

  /** The verdict on a trim, from which those are taken back whom the others' set holds all the same. */
  async rate(proposed: Trim): Promise<Verdict> {
    const { buyers } = this.crowd;
    const sorted = proposed.toSorted((a, b) => a - b);
    const known = this.verdicts.get(String(sorted));
    if (known) return known;
    const isOut = new Set(sorted);
    const kept = buyers.filter((_, i) => !isOut.has(i));
    this.clock.spend(SAMPLE_WORK.perValue * buyers.length * buyers[0].values.length);
    const problem = this.pose(kept);
    const isInside = inside(uncut(problem.set));
    const trim = sorted.filter((i) => !isInside(buyers[i].values));
    const verdict =
      trim.length < sorted.length ? await this.rate(trim) : { trim, ...(await this.solve(problem, kept)) };
    this.verdicts.set(String(sorted), verdict);
    return verdict;
  }

  private async solve(posed: Problem, kept: readonly Alike[]): Promise<Omit<Verdict, "trim">> {
    const [{ set }, isMany] = [posed, this.crowd.buyers.length > FEW_POINTS];
    const isCurved = set.type !== "points" && beliefsOf(posed).some((belief) => kindOf(belief).power > 1);
    // These solves are slow, in small LPs that no allowance counts.
    if (isCurved || (isMany && !isPlain(posed))) {
      this.clock.spend(SAMPLE_WORK.trims);
      return { score: -Infinity, binding: [] };
    }
    const isLarge = set.type === "points" && isMany;
    const problem: Problem = isLarge ? { ...posed, set: { type: "hull", points: set.points } } : posed;
    const clock = this.clock.share(1);
    let size = 1;
    try {
      const { seller, nature } = await withGame(problem, { timeLimit: Infinity }, (game) => {
        size = Math.max(1, game.set.parts.length) * (1 + game.features.beliefs.length);
        const job = jobOf(problem, { ...game, clock }, { tolerance: SAMPLE.trimWidth });
        return close(job, unexplored(job.referee));
      });
      const weights = new Map<number, number>();
      for (const [v, weight] of supportOf(uncut(problem.set), nature.strategy, kept)) {
        const i = this.places.get(String(v));
        if (i !== undefined && weight > SAMPLE.leaning) weights.set(i, weight + (weights.get(i) ?? 0));
      }
      return { score: seller.score, binding: [...weights].sort((a, b) => b[1] - a[1]).map(([i]) => i) };
    } catch (error) {
      // Such as a trim that keeps only those who value nothing.
      if (error instanceof InputError || error instanceof SolverError)
        return { score: -Infinity, binding: [] };
      throw error;
    } finally {
      clock.spend(size * SAMPLE_WORK.perSolve);
    }
  }
}
