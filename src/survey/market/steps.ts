// People answer in round numbers, and a price just above one loses them all. So made-up answers keep the real ones' steps.
import { FLOAT } from "../../base/tolerances.js";
import { range, sum, type Vector } from "../../base/vector.js";
import { legalBelow, nearestLegal } from "../../menus/prices/multiples.js";

/** The finest step is a power of ten with at least so many in the mean answer. It also keeps prices short. */
const FINEST = 100;

/** A step is in use if it divides this share of the answers that chance alone would leave, and that by so many standard errors. */
const IN_USE = { share: 0.25, errors: 3 };

const divides = (step: number, x: number): boolean =>
  Math.abs(x - step * Math.round(x / step)) <= FLOAT.term * x;

/**
 * Writes a value as an answer was written: in the coarsest step that divides that answer, of those that these answers favour.
 * If none does, the value is rounded down to the finest, which changes no purchase at a price in that step.
 */
export function inStepsOf(answers: readonly Vector[]): (value: number, answer: number) => number {
  const given = answers.flat().filter((x) => x > 0);
  const power = Math.floor(Math.log10((sum(given) / given.length || 1) / FINEST));
  const steps = [10 ** power];
  for (const step of range(5).flatMap((k) => [1, 2.5, 5].map((lead) => lead * 10 ** (power + k)))) {
    const finer = steps.find((other) => divides(other, step)) ?? step;
    const among = given.filter((x) => divides(finer, x));
    const chance = finer / step;
    const excess = among.filter((x) => divides(step, x)).length - chance * among.length;
    const rest = (1 - chance) * among.length;
    if (excess > Math.max(IN_USE.share * rest, IN_USE.errors * Math.sqrt(chance * rest))) steps.unshift(step);
  }
  return (value, answer) => {
    const step = steps.find((each) => divides(each, answer));
    return step === undefined ? legalBelow(value, 10 ** power) : nearestLegal(value, step);
  };
}
