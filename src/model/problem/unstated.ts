// What a user may know of the distribution that has no field, with what he can write instead.
import { refuse } from "../../base/words.js";
import { isRecord } from "./check-shape.js";

const INDEPENDENCE =
  "independence cannot be stated, since a mixture of independent distributions is not independent; " +
  'a "covariance" of 0, or the "chance" of events joined by "and", follows from it, so a guarantee under those holds under independence too';

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/independen|^iid$/i, INDEPENDENCE],
  [
    /^(median|quantile|percentile|marginal)s?$/i,
    'state it by chances: a median of 3 is { "chance": "tea >= 3", "lower": 0.5 } and { "chance": "tea <= 3", "lower": 0.5 }',
  ],
  [
    /^(given|conditional)$/i,
    'a conditional belief cannot be stated; if the condition\'s chance is known, state that, and the "chance" of both events joined by "and"',
  ],
  [
    /^(skew(ness)?|kurtosis|unimodal|symmetric|copula|distribution)$/i,
    "the shape of the distribution cannot be stated; a belief bounds a mean, a deviation, a variance, a covariance, a correlation or a chance",
  ],
];

/** Refuses such a field of a problem or of a belief, before it is taken for a slip of the pen. */
export function refuseUnstated(problem: Record<string, unknown>): void {
  const beliefs: unknown[] = Array.isArray(problem.beliefs) ? problem.beliefs : [problem.beliefs];
  const places = [
    ...Object.keys(problem).map((word) => ({ word, path: word })),
    ...beliefs.flatMap((belief, i) =>
      isRecord(belief)
        ? Object.keys(belief).map((word) => ({ word, path: `beliefs.${i}.${word}` }))
        : { word: typeof belief === "string" ? belief : "", path: `beliefs.${i}` },
    ),
  ];
  for (const { word, path } of places)
    for (const [pattern, advice] of ADVICE) if (pattern.test(word)) refuse(path, advice);
}
