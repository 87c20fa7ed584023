import { LIMITS } from "../../base/limits.js";
import { quote, refuse } from "../../base/refusal.js";
import { scopeOf } from "./constraints.js";

import { Passage } from "./expressions/passage.js";
import { exactForm } from "./fraction.js";
import type { Claim, Moment } from "./kinds/kind.js";
import { kindOf } from "./kinds/list.js";
import { claimOf } from "./moments/claim.js";
import { asCovariance } from "./moments/correlation.js";
import { KnownMeans } from "./moments/known-means.js";
import { momentOf } from "./moments/moment.js";
import { itemNames, objectiveOf, type Belief, type Problem, NEEDS } from "./problem.js";

export type { Moment };

/** A spread or a product with no centres of its own is around the means of its expressions. */
function centred(claim: Claim, means: KnownMeans, problem: Problem): Claim {
  const { isSpread, isProduct } = kindOf(claim);
  if (!(isSpread || isProduct) || claim.expressions[0].around) return claim;
  const unused = problem.mean
    ? `; the objective "${objectiveOf(problem)}" does not use the problem's "mean"`
    : "";
  const expressions = claim.expressions.map((expression) => {
    const [mean, unknown] = [
      means.of(expression.terms),
      `the mean of ${quote(expression.text)} is not known`,
    ];
    if (mean) return { ...expression, around: mean.plus(expression.constant) };
    const advice = `a belief that the mean is "equal" to a number${unused}`;
    return claim.kind === "correlation"
      ? refuse(claim.path, `${unknown}; a correlation needs ${advice}`)
      : refuse(`${claim.path}.around`, `missing, and ${unknown}; give "around", or ${advice}`);
  });
  return { ...claim, expressions };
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
  const all = claims.map((claim) => centred(claim, means, problem));
  const reading = all.map((written, i) => {
    const { claim, per } =
      written.kind === "correlation" ? asCovariance(written, all) : { claim: written, per: 0 };
    const centres = claim.expressions.flatMap(({ around }) =>
      around ? exactForm(around, `${claim.path}.around`) : [],
    );
    const around = centres.length > 0 && !per ? ` around ${centres.join(" and ")}` : "";
    const label = `${claim.kind} of ${claim.subject}${around} ${boundsInWords(beliefs[i])}`;
    const { moment, isRounded } = momentOf(claim, label, scope.items.length);
    return { moment: { ...moment, ...(per > 0 && { per }) }, isRounded };
  });
  readings.set(beliefs, { from, reading });
  return reading;
}

/** A checked problem's beliefs, in the order written. The top-level `mean` is not among them. */
export const beliefsOf = (problem: Problem): Moment[] => readBeliefs(problem).map(({ moment }) => moment);
