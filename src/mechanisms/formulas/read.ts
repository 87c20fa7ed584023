// Checks a mechanism that a user states as random prices, and brings each price to one form.
import * as z from "zod";
import { LIMITS } from "../../base/limits.js";
import { range, type Vector } from "../../base/vector.js";
import { listed, quote, refuse, suggestion } from "../../base/words.js";
import { type Interval, of, ONE } from "../../check/interval.js";
import { unlessRefuted } from "../../check/refuted.js";
import { type Assortment, groupAsLot, groupsIn, type Lot } from "../../model/lots.js";
import { itemFinder } from "../../model/menu/check.js";
import { checkShape, fields, listOf } from "../../model/problem/check-shape.js";
import { groupsOf } from "../../model/problem/groups.js";
import { type Exact, itemNames, type Problem } from "../../model/problem/problem.js";
import { constant, enclose, type Enclosure } from "./enclosure.js";
import { type Formula, isFunction, NAME, parseFormula } from "./parser.js";

/** A distribution function between two prices. */
export interface Branch {
  readonly from: number;
  readonly to: number;
  /** Where the file states it. */
  readonly path: string;
  readonly at: (prices: Interval) => Enclosure;
}

/** A random price. Its branches are in order, and where one ends under the start of the next, there is an atom. */
export interface ReadPrice {
  readonly lot: Lot;
  readonly branches: readonly Branch[];
}

const formula = z.union([z.string(), z.number()], { error: "expected a number, or a formula in quotes" });
const ignored = z.unknown().optional();

const priceSchema = fields({
  for: z.union([z.literal("all"), listOf(z.union([z.string(), z.number()]))], {
    error: 'expected a list of items, or "all"',
  }),
  pick: z.boolean().optional(),
  from: formula.optional(),
  to: formula.optional(),
  cdf: formula.optional(),
  knots: listOf(z.tuple([formula, formula], { error: "expected a price and a chance" })).optional(),
  logFrom: z.number().optional(),
});

// What else the library's own mechanisms and a class's bracket hold says nothing of the prices.
const mechanismSchema = fields({
  parameters: z.record(z.string(), formula).optional(),
  randomPrices: listOf(priceSchema),
  ...Object.fromEntries(
    "name description ratio allocation payment lower upper evidence"
      .split(" ")
      .map((field) => [field, ignored]),
  ),
});

type WrittenPrice = z.infer<typeof priceSchema>;

/** The names that formulas may use, each worked out when it is first needed. */
class Constants {
  readonly names: readonly string[];
  private readonly written: ReadonlyMap<string, Exact>;
  private readonly values = new Map<string, Enclosure>();
  private readonly pending: string[] = [];

  /** The mechanism's `own` parameters hide the problem's, and those hide `e`. */
  constructor(own: Readonly<Record<string, Exact>>, inherited: Readonly<Record<string, Exact>>) {
    const count = Object.keys(own).length;
    if (count > LIMITS.parameters)
      refuse("parameters", `${count} parameters are more than the limit of ${LIMITS.parameters}`);
    for (const name of Object.keys(own)) {
      if (name === "p") refuse("parameters.p", '"p" is the price, not a parameter');
      if (NAME.exec(name)?.[0] !== name || isFunction(name))
        refuse(
          "parameters",
          `${quote(name)} cannot name a parameter; use a letter, and then letters, digits or _`,
        );
    }
    this.written = new Map([["e", "exp(1)"], ...Object.entries(inherited), ...Object.entries(own)]);
    this.names = [...this.written.keys()].filter((name) => name !== "p");
    for (const name of Object.keys(own)) this.get(name);
  }

  get(name: string): Enclosure {
    const [{ pending, values }, path] = [this, `parameters.${name}`];
    const known = values.get(name);
    if (known) return known;
    if (pending.includes(name))
      refuse(path, `it depends on itself: ${[...pending.slice(pending.indexOf(name)), name].join(" → ")}`);
    if (pending.push(name) > LIMITS.expressionDepth)
      refuse(path, `parameters use one another deeper than the limit of ${LIMITS.expressionDepth} levels`);
    const value = constant(this.enclosed(this.written.get(name) ?? 0, path));
    pending.pop();
    values.set(name, value);
    return value;
  }

  /** A formula that does not depend on the price, as its nearest double. */
  numberOf(written: Exact, path: string): number {
    if (typeof written === "number") return written;
    const [low, high] = this.enclosed(written, path);
    return low <= 0 && high >= 0 ? 0 : Number(((low + high) / 2).toPrecision(15));
  }

  functionOf(parsed: Formula): Branch["at"] {
    return (prices) =>
      enclose(parsed, (name) => (name === "p" ? { value: prices, slope: ONE } : this.get(name)));
  }

  private enclosed(written: Exact, path: string): Interval {
    const parsed = parseFormula(written, this.names, path);
    const found = unlessRefuted(() => enclose(parsed, (name) => this.get(name)));
    return found?.value ?? refuse(path, `${quote(written)} has no finite value`);
  }
}

function lotOf(price: WrittenPrice, names: readonly string[], assortment: Assortment, path: string): Lot {
  const [find, place] = [itemFinder(names), `${path}.for`];
  const indexOf = (name: string | number) =>
    (typeof name === "string" ? find(name) : name in names ? name : undefined) ??
    refuse(place, `${quote(name)} is not an item; ${suggestion(String(name), names)}`);
  const items = price.for === "all" ? range(names.length) : price.for.map(indexOf);
  if (items.length === 0) refuse(place, "the list is empty");
  const twice = items.find((j, k) => items.indexOf(j) < k);
  if (twice !== undefined) refuse(place, `the item ${quote(names[twice])} is there twice`);
  const [groups, named] = [groupsIn(assortment, [items]), listed(items.map((j) => names[j]))];
  if (price.pick && (groups.length > 1 || items.length < 2))
    refuse(place, `a buyer picks among two or more items of one exclusive group, and not among ${named}`);
  if (!price.pick && groups.length < items.length)
    refuse(
      place,
      `some of ${named} exclude one another, so they are no bundle; "pick": true lets the buyer choose`,
    );
  return price.pick ? groupAsLot(items) : [items];
}

function checkPrice(price: number, path: string, least = 0): number {
  if (!(price >= 0 && price <= LIMITS.magnitude))
    refuse(path, `${price} is not a price from 0 to ${LIMITS.magnitude}`);
  return price < least ? refuse(path, `the price ${price} is under the ${least} before it`) : price;
}

function tableBranches({ knots = [], logFrom }: WrittenPrice, constants: Constants, path: string): Branch[] {
  if (knots.length === 0) refuse(`${path}.knots`, "the list is empty");
  if (knots.length > LIMITS.knots)
    refuse(`${path}.knots`, `there are more than the limit of ${LIMITS.knots}`);
  const rows: Vector[] = knots.map((knot, k) => knot.map((x) => constants.numberOf(x, `${path}.knots.${k}`)));
  if (logFrom !== undefined && !(logFrom < rows[0][0]))
    refuse(`${path}.logFrom`, `${logFrom} is not under the lowest price, which is ${rows[0][0]}`);
  const scaled = (price: Formula): Formula => (logFrom === undefined ? price : ["ln", ["-", price, logFrom]]);
  return rows.map(([to, chance], k) => {
    const [[from, before], place] = [rows[Math.max(0, k - 1)], `${path}.knots.${k}`];
    checkPrice(to, place, from);
    const share: Formula = ["/", ["-", scaled("p"), scaled(from)], ["-", scaled(to), scaled(from)]];
    const isLevel = from === to || before === chance;
    const at = isLevel
      ? () => constant(of(chance))
      : constants.functionOf(["+", before, ["*", ["-", chance, before], share]]);
    return { from, to, path: place, at };
  });
}

function branchesOf(price: WrittenPrice, constants: Constants, path: string): Branch[] {
  const { cdf, knots, logFrom } = price;
  if (knots) {
    if (cdf !== undefined) refuse(`${path}.cdf`, 'a price has "cdf" or "knots", but not both');
    const branches = tableBranches(price, constants, path);
    for (const [field, end] of [
      ["from", branches[0].from],
      ["to", branches[branches.length - 1].to],
    ] as const) {
      const stated = price[field] === undefined ? end : constants.numberOf(price[field], `${path}.${field}`);
      if (stated !== end) refuse(`${path}.${field}`, `it is ${stated}, but the knots say ${end}`);
    }
    return branches;
  }
  if (cdf === undefined) refuse(path, 'a random price needs "cdf" with "from" and "to", or "knots"');
  if (logFrom !== undefined) refuse(`${path}.logFrom`, 'it goes with "knots", not with "cdf"');
  const endOf = (field: "from" | "to", least?: number) => {
    const [written, place] = [price[field], `${path}.${field}`];
    if (written === undefined) refuse(place, 'missing; "cdf" holds between the prices "from" and "to"');
    return checkPrice(constants.numberOf(written, place), place, least);
  };
  const from = endOf("from");
  const at = constants.functionOf(parseFormula(cdf, ["p", ...constants.names], `${path}.cdf`));
  return [{ from, to: endOf("to", from), path: `${path}.cdf`, at }];
}

/** The random prices of a mechanism for this problem's items. Its formulas may use the problem's parameters. */
export function readPrices(mechanism: unknown, problem: Problem): ReadPrice[] {
  const [names, assortment] = [itemNames(problem), { groups: groupsOf(problem) }];
  const { parameters = {}, randomPrices } = checkShape(mechanismSchema, mechanism);
  if (randomPrices.length > LIMITS.lpItems)
    refuse("randomPrices", `${randomPrices.length} prices are more than the limit of ${LIMITS.lpItems}`);
  const constants = new Constants(parameters, problem.parameters ?? {});
  return randomPrices.map((price, i) => ({
    lot: lotOf(price, names, assortment, `randomPrices.${i}`),
    branches: branchesOf(price, constants, `randomPrices.${i}`),
  }));
}
