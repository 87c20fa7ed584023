import { LIMITS } from "../../base/limits.js";
import { quote, refuse } from "../../base/refusal.js";
import { scopeOf } from "./constraints.js";
import { describe } from "./describe.js";
import { Passage } from "./expressions/passage.js";
import { exactForm } from "./fraction.js";
import type { Claim, Moment } from "./kinds/kind.js";
import { kindOf } from "./kinds/list.js";
import { claimOf } from "./moments/claim.js";
import { KnownMeans } from "./moments/known-means.js";
import { momentOf } from "./moments/moment.js";
import { itemNames, objectiveOf, type Belief, type Problem, NEEDS } from "./problem.js";

export type { Moment };

/** A spread with no centre of its own is around the mean of its expression. */
function centred(claim: Claim, means: KnownMeans, problem: Problem): Claim {
  if (!kindOf(claim).isSpread || claim.around) return claim;
  const mean = means.of(claim.terms);
  if (mean) return { ...claim, around: mean.plus(claim.constant) };
  const unused = problem.mean
    ? `; the objective "${objectiveOf(problem)}" does not use the problem's "mean"`
    : "";
  return refuse(
    `${claim.path}.around`,
    `missing, and the mean of ${quote(claim.subject)} is not known; give "around", or a belief that the mean is "equal" to a number${unused}`,
  );
}

/** `from 5 to 6`, `at most 1`. */
function boundsInWords({ lower, upper, equal }: Belief): string {
  if (equal !== undefined) return `equal to ${equal}`;
  if (lower === undefined) return `at most ${upper}`;
  return upper === undefined ? `at least ${lower}` : `from ${lower} to ${upper}`;
}

type Reading = readonly { moment: Moment; isRounded: boolean }[];

/** The last reading of each list of beliefs, with all that it depends on as text, since its owner may change any of it. */
const readings = new WeakMap<object, { from: string; reading: Reading }>();

/** The beliefs of a problem whose items are settled. `Text` words the refusals. */
export function readBeliefs(problem: Problem, Text = Passage): Reading {
  const { beliefs = [], parameters, objective, mean } = problem;
  if (beliefs.length === 0) return [];
  if (beliefs.length > LIMITS.beliefs)
    refuse("beliefs", `${beliefs.length} beliefs are more than the limit of ${LIMITS.beliefs}`);
  const from = JSON.stringify([beliefs, itemNames(problem), parameters, objective, mean]);
  const known = readings.get(beliefs);
  if (known?.from === from) return known.reading;
  const scope = scopeOf(problem, "beliefs", Text);
  const claims = beliefs.map((belief, i) => claimOf(belief, scope, `beliefs.${i}`));
  const means = new KnownMeans(NEEDS[objectiveOf(problem)] === "mean" ? mean : undefined, claims);
  const reading = claims.map((written, i) => {
    const claim = centred(written, means, problem);
    const around = claim.around ? ` around ${exactForm(claim.around, `${claim.path}.around`)}` : "";
    const label = `${claim.kind} of ${claim.subject}${around} ${boundsInWords(beliefs[i])}`;
    return momentOf(claim, label, scope.items.length);
  });
  readings.set(beliefs, { from, reading });
  return reading;
}

/** A checked problem's beliefs, in the order written. The top-level `mean` is not among them. */
export const beliefsOf = (problem: Problem): Moment[] => readBeliefs(problem).map(({ moment }) => moment);

export function refuseConcave(problem: Problem): void {
  const concave = beliefsOf(problem).find(
    ({ kind, lower }) => kindOf({ kind }).isSpread && lower !== undefined,
  );
  if (concave && !describe(problem).finite) {
    refuse(
      concave.path,
      `a lower bound on a ${concave.kind} is not convex, so it needs a finite set of "points"; on this set, give only "upper"`,
    );
  }
}
