import { expect, it } from "vitest";
import { evaluate } from "../../src/index.js";
import { range } from "../api/all-pairs.js";
import { box, expectOverlap, expectWithin, option } from "../cases/cases.js";

const PROBLEM = { set: box([1, 1], [3, 5]) };

/** The lotteries of Lemma 8 on both items, whose total runs from 2 to 8, and their ratio. */
function ladder(count) {
  const d = 4 ** (1 / count) - 1;
  const ratio = 1 / (1 + count * d);
  const chances = range(count).map((k) => 1 - ratio * d * (count - 1 - k));
  const discount = 1 - 1e-9;
  return { ratio, options: chances.map((q, k) => option([q, q], discount * ratio * 2 * (1 + d) ** (k + 1))) };
}

it("rates more than a thousand options, and finds those that nobody takes", async () => {
  const { ratio, options } = ladder(1_001);
  // A dearer option beats the first of these everywhere. The second is the dearest, and only cheaper ones beat it.
  const more = [option([0.5, 0.5], 2), option([1, 1], 6)];
  const { bracket, guarantee, unused } = await evaluate(
    PROBLEM,
    { options: [...options, ...more] },
    { tolerance: 1 },
  );
  expectWithin(guarantee, ratio, 1e-8);
  expectOverlap(bracket, ratio, 1e-9);
  expect([bracket.lower, unused]).toEqual([guarantee, [1_001, 1_002]]);
  expect(bracket.upper - bracket.lower).toBeLessThan(1e-6);
});

/** A signal that is raised once it has been read so many times. */
const abortedAfter = (readings) =>
  Object.defineProperty(new AbortController().signal, "aborted", { get: () => readings-- <= 0 });

it("a rating that is cut short gives a true bracket, with the worst buyer so far", async () => {
  const { ratio, options } = ladder(300);
  const { bracket, guarantee, mayBeLoose, worst, notes } = await evaluate(
    PROBLEM,
    { options },
    { signal: abortedAfter(500) },
  );
  expect(notes.join()).toMatch(/rating did not finish/);
  expect([guarantee, bracket.lower, mayBeLoose, worst.length]).toEqual([0, 0, true, 2]);
  // The last buyer of every option is a worst case.
  expectWithin(bracket.upper, ratio, 1e-6);
  expectOverlap(bracket, ratio, 1e-9);
});

it("its proved end allows for options that make a loss", async () => {
  // Everyone takes both items at a loss of 1, so the buyer with a surplus of 6 leaves a regret of 7.
  const problem = { ...PROBLEM, objective: "regret", costs: [1, 1] };
  const { bracket, notes } = await evaluate(
    problem,
    { options: [option([1, 1], 1)] },
    { signal: AbortSignal.abort() },
  );
  expect(notes.join()).toMatch(/rating did not finish/);
  expectOverlap(bracket, 7);
  // Without a rating, the regret is at most the largest total and the loss.
  expectWithin(bracket.upper, 8 + 1, 1e-6);
});
