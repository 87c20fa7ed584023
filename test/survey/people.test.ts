import { expect, test } from "vitest";
import { Clock } from "../../src/base/clock.js";
import { InputError, seededRandom, type Buyers } from "../../src/index.js";
import { lookalikesOf } from "../../src/survey/market/lookalikes.js";
import { inStepsOf } from "../../src/survey/market/steps.js";
import { estimateOf, foldsOf } from "../../src/survey/people.js";
import { reposed } from "../../src/survey/repose.js";
import { validated } from "../../src/survey/validation.js";

const sum = (v: readonly number[]) => v.reduce((a, b) => a + b, 0);
const alone = (values: number[]): Buyers => ({ values: values.map((x) => [x]) });
const priced = (price: number) => ({ options: [{ allocation: [1], price }] });

test("the interval is Student's, and a whole weight counts people", () => {
  // Six amounts with the mean 3 and the variance 4.8, for which t is 2.5706.
  const amounts = [1, 1, 1, 5, 5, 5];
  const counted = { values: [[1], [5]], weights: [3, 3] };
  for (const part of [
    { buyers: alone(amounts), amounts },
    { buyers: counted, amounts: [1, 5] },
  ]) {
    const { mean, interval } = estimateOf(part.buyers, [part]);
    expect(mean).toBe(3);
    expect(interval[1]).toBeCloseTo(3 + 2.5706 * Math.sqrt(4.8 / 6), 2);
  }
});

test.each([[[7, 1, 0, 12]], [[0.5, 1.5, 0, 2]]])(
  "with the weights %j, each person is held out once",
  (weights) => {
    const folds = foldsOf({ ...alone([0, 1, 2, 3]), weights }, 3);
    const weightOf = ({ values, weights }: Buyers, i: number) =>
      sum(weights!.filter((_, k) => values[k][0] === i));
    weights.forEach((weight, i) => {
      expect(sum(folds.map(({ held }) => weightOf(held, i)))).toBe(weight);
      for (const { held, rest } of folds) expect(weightOf(held, i) + weightOf(rest, i)).toBe(weight);
    });
  },
);

test("a validation never shows a design the buyers whom it is tried on", async () => {
  // The lowest value seen is the price. Without 1 it is 2, which 1 refuses; each of the other four pays 1.
  const lowest = async ({ values }: Buyers) => ({
    menu: priced(Math.min(...values.flat())),
    wasCutShort: false,
  });
  const { newBuyers } = await validated(new Clock(), alone([1, 2, 3, 4, 5]), lowest, priced(4));
  expect(newBuyers!.revenue).toBeCloseTo(4 / 5, 12);
  expect(newBuyers!.against!.gain).toBeCloseTo((4 - 8) / 5, 12);
});

test("a validation that cannot be done says why", async () => {
  const refusing = () => Promise.reject(new InputError("nothing to price"));
  const five = alone([1, 2, 3, 4, 5]);
  for (const [clock, buyers, reason] of [
    [new Clock(), alone([1, 2]), "at least 5 buyers"],
    [new Clock(0), five, "did not finish"],
    [new Clock(), five, "nothing to price"],
  ] as const)
    expect(await validated(clock, buyers, refusing)).toEqual({ notes: [expect.stringContaining(reason)] });
});

test("a fold poses its own box and mean, but keeps a set that no buyers gave", () => {
  const [all, some] = [alone([1, 2, 6, 9]), alone([2, 6])];
  const box = (lower: number, upper: number) => ({ type: "box", lower: [lower], upper: [upper] }) as const;
  expect(reposed({ set: box(1, 9), mean: [4.5] }, all, some)).toEqual({ set: box(2, 6), mean: [4] });
  expect(reposed({ set: box(0, 10) }, all, some)).toEqual({ set: box(0, 10) });
});

test("answers keep their steps, and no step is found by chance", () => {
  const random = seededRandom(1);
  const whole = Array.from({ length: 200 }, () => [1 + Math.floor(60 * random())]);
  const written = (answers: number[][]) =>
    [20, 15, 7, 7.25].map((answer) => inStepsOf(answers)(13.68, answer));
  expect(written(whole)).toEqual([14, 14, 14, 13.6]);
  const fives = whole.map(([x]) => [5 * Math.ceil(x / 5)]);
  expect(written([...whole, ...fives])).toEqual([15, 15, 14, 13.6]);
});

test("made-up buyers keep a niche apart, with its share and its zeros", async () => {
  const random = seededRandom(2);
  const values = Array.from({ length: 100 }, (_, i) =>
    i < 20 ? [90 + 20 * random(), 40 + 10 * random()] : [8 + 4 * random(), 0],
  );
  const drawn = (await lookalikesOf({ values }, new Clock()))(1000);
  const share = (holds: (v: readonly number[]) => boolean) => drawn.filter(holds).length / 1000;
  expect(share(([a]) => a > 60)).toBeCloseTo(0.2, 1);
  expect(share(([a]) => a > 25 && a < 60)).toBeLessThan(0.02);
  expect(share(([, b]) => b === 0)).toBeCloseTo(0.8, 1);
  expect(new Set(drawn.map(String)).size).toBeGreaterThan(200);
});
