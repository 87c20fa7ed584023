import { expect, it } from "vitest";
import { range } from "../../src/base/vector.js";
import { choose, drawLottery, InputError, seededRandom } from "../../src/index.js";
import { expectWithin, option } from "../cases/cases.js";

const MENU = { options: [option([1, 1], 5), option([0.5, 0], 1), option([0, 1], 2)] };

it.each([
  { v: [1, 1], index: null, price: 0, utility: 0 },
  { v: [2, 1], index: 1, price: 1, utility: 0 },
  { v: [4, 1], index: 1, price: 1, utility: 1 },
  { v: [2.5, 4], index: 2, price: 2, utility: 2 },
  { v: [3, 4], index: 0, price: 5, utility: 2 },
])("a buyer with $v takes option $index, the dearer one in a tie", ({ v, ...choice }) => {
  expect(choose(MENU, v)).toEqual({
    ...choice,
    allocation: MENU.options[choice.index]?.allocation ?? [0, 0],
  });
});

it("a valuation of the wrong length is refused", () => {
  expect(() => choose(MENU, [1, 2, 3])).toThrow(InputError);
});

it("a lottery is drawn with its chances, independently, and alike from the same seed", () => {
  const draws = (seed) => {
    const random = seededRandom(seed);
    return range(10_000).map(() => drawLottery(option([0, 0.3, 0.5, 1], 1), random));
  };
  const sample = draws(3);
  const share = (event) => sample.filter(event).length / sample.length;
  expect([share((won) => won[0]), share((won) => won[3])]).toEqual([0, 1]);
  // Four standard deviations.
  expectWithin(
    share((won) => won[1]),
    0.3,
    0.0184,
  );
  expectWithin(
    share((won) => won[1] && won[2]),
    0.15,
    0.0143,
  );
  expect(String(draws(3))).toBe(String(sample));
  expect(String(draws(4))).not.toBe(String(sample));
});
