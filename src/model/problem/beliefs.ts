import { LIMITS } from "../../base/limits.js";
import { quote, refuse } from "../../base/words.js";
import { scopeOf } from "./constraints.js";
import { describe } from "./describe.js";
import { claimOf, isSpread, type Claim } from "./moments/claim.js";
import { KnownMeans } from "./moments/known-means.js";
import { boundsInWords } from "./moments/label.js";
import { momentOf, type Moment } from "./moments/moment.js";
import { exactForm } from "./parameters.js";
import { objectiveOf, type Problem } from "./problem.js";
import { pathsInWords } from "./rounding.js";
import { NEEDS } from "./schema.js";

export type { Moment };

/** A spread with no centre of its own is around the mean of its expression. */
function centred(claim: Claim, means: KnownMeans, problem: Problem): Claim {
  if (!isSpread(claim.kind) || claim.around) return claim;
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

function read(problem: Problem): { moment: Moment; isRounded: boolean }[] {
  const { beliefs = [] } = problem;
  if (beliefs.length === 0) return [];
  if (beliefs.length > LIMITS.beliefs)
    refuse("beliefs", `${beliefs.length} beliefs are more than the limit of ${LIMITS.beliefs}`);
  const scope = scopeOf(problem, "beliefs");
  const claims = beliefs.map((belief, i) => claimOf(belief, scope, `beliefs.${i}`));
  const means = new KnownMeans(NEEDS[objectiveOf(problem)] === "mean" ? problem.mean : undefined, claims);
  return claims.map((written, i) => {
    const claim = centred(written, means, problem);
    const around = claim.around ? ` around ${exactForm(claim.around, `${claim.path}.around`)}` : "";
    const label = `${claim.kind} of ${claim.subject}${around} ${boundsInWords(beliefs[i])}`;
    return momentOf(claim, label, scope.items.length);
  });
}

/** A checked problem's beliefs, in the order written. The top-level `mean` is not among them. */
export function beliefsOf(problem: Problem): Moment[] {
  return read(problem).map(({ moment }) => moment);
}

/** Checks the beliefs of a problem whose items are settled, and tells what `beliefsOf` has to round. */
export function notesOnBeliefs(problem: Problem): string[] {
  const all = read(problem);
  const concave = all.find(({ moment }) => isSpread(moment.kind) && moment.lower !== undefined)?.moment;
  if (concave && !describe(problem).finite) {
    refuse(
      concave.path,
      `a lower bound on a ${concave.kind} is not convex, so it needs a finite set of "points"; on this set, give only "upper"`,
    );
  }
  const rounded = all.flatMap(({ moment, isRounded }) => (isRounded ? moment.path : []));
  return rounded.length > 0 ? [`Rounded the numbers in ${pathsInWords(rounded)} to about 15 digits.`] : [];
}
