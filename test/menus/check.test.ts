import { expect, test } from "vitest";
import { checkMenu } from "../../src/model/menu/check.js";
import { refusal } from "../formats/refusal.js";

const ITEMS = ["coffee", "cake"];
const UNNAMED = ["item 1", "item 2"];
const options = [{ allocation: [1, 0.25], price: 3 }];
const swapped = [{ allocation: [0.25, 1], price: 3 }];

test("a result's extra fields are left behind", () => {
  expect(checkMenu({ options, guarantee: 0.4, worst: null, provedBest: false, evidence: {} }, ITEMS)).toEqual(
    { options },
  );
});

test("items are matched by name, and checking again changes nothing", () => {
  const menu = checkMenu({ items: ["Cake ", "coffee"], options }, ITEMS);
  expect(menu).toEqual({ items: ITEMS, options: swapped });
  expect(checkMenu(menu, ITEMS)).toEqual(menu);
});

test("a problem without names is matched by position, unless the menu uses its default names", () => {
  expect(checkMenu({ items: ITEMS, options }, UNNAMED).options).toEqual(options);
  expect(checkMenu({ items: ["item 2", "item 1"], options }, UNNAMED).options).toEqual(swapped);
  expect(refusal(() => checkMenu({ items: ["item 2", "cake"], options }, UNNAMED))).toMatch(
    /"cake" is not an item/,
  );
});

test.each<[unknown, RegExp]>([
  [null, /a menu is an object/],
  [{ item: ITEMS, options }, /did you mean "items"/],
  [{ items: ["cofee", "cake"], options }, /"cofee" is not an item; did you mean "coffee"/],
  [{ items: ["cake"], options: [] }, /leaves out "coffee"/],
  [{ items: ["cake", "CAKE"], options }, /"cake" is there twice/],
  [{ options: [{ allocation: [1], price: 1 }] }, /one number, but the problem has two items/],
  [{ options: [{ allocation: [1, 1.5], price: 1 }] }, /^options.0.allocation.1: the chance 1.5 of "cake"/],
  [{ options: [{ allocation: [1, 1], price: -1 }] }, /price -1 .* negative/],
  [{ options: [{ allocation: [1, 1], price: Infinity }] }, /^options.0.price: .*Infinity/],
  [{ options: new Array(10_001).fill(options[0]) }, /limit of 10000/],
])("refusal %#: $1", (menu, message) => {
  expect(refusal(() => checkMenu(menu, ITEMS))).toMatch(message);
});
