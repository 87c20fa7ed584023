import { range, sum, type Vector } from "../base/vector.js";
import { firstFew } from "../base/words.js";
import type { MenuOption } from "../model/menu/option.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import type { Bracket, GuaranteedMenu, Rating, Result } from "../model/result.js";
import { atLeast, atMost, roundNearest } from "./numbers.js";
import { NOT_RECHECKED } from "./rechecked.js";

export function span({ lower, upper }: Bracket): string {
  return [...new Set([atLeast(lower), atMost(upper)])].join(" to ");
}

/** How far a menu's optimality is known. A label that `isCopied` from a file is only quoted. */
export function standing(
  { provedBest, bound, search }: Pick<GuaranteedMenu, "provedBest" | "search"> & { readonly bound?: number },
  isCopied: boolean,
): string {
  const best = isCopied
    ? `said to be best, ${NOT_RECHECKED}`
    : `proved best${search ? " by the solver" : ""}`;
  return (provedBest ? best : "best found") + (bound === undefined ? "" : `; none exceeds ${atMost(bound)}`);
}

/** What follows a guarantee that may be loose, and what that means. */
export const looseMark = ({ mayBeLoose }: Rating): string => (mayBeLoose ? " (may be loose)" : "");

export const loosenessOf = (...ratings: readonly Rating[]): string[] =>
  ratings.some(({ mayBeLoose }) => mayBeLoose)
    ? ["A loose bound holds, but the true guarantee may be clearly better."]
    : [];

export const BEFORE_ROUNDING = "These guarantees are for menus before their rounding to seven digits.";

export const UNCERTIFIED = "Every figure is a closed form in floating point, with no certificate.";

/** Whether the bracket is a closed form on too many items for a certificate. It must not be called proved. */
export function isUncertified({ method, seller, nature }: Result): boolean {
  return method === "analytic" && !seller && !nature;
}

/** Whether a restricted menu was asked for. That menu is then what the user will post, so it comes first. */
export function isRestricted({ menu }: Result): boolean {
  return menu?.asked !== undefined;
}

/** `1 option`, `2,000 options`. */
export function counted(count: number, noun: string): string {
  // Loading the locale takes a fiftieth of a second.
  return `${count < 1000 ? count : count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A user's text, cut to `length` characters. */
export function shorten(text: string, length: number): string {
  const characters = Array.from(text.slice(0, 2 * length + 1));
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : text;
}

/** What an option gives, with every item by its name, such as `series + films (chance 0.5)`. */
export function offerInWords(allocation: Vector, names: readonly string[]): string {
  const given = allocation.flatMap((q, j) =>
    q > 0 ? [q < 1 ? `${names[j]} (chance ${roundNearest(q)})` : names[j]] : [],
  );
  return given.join(" + ") || "nothing";
}

/** A line of a printed menu, and the options that it stands for. With `offer`, those are all that a form sells at one price. */
export type Line = MenuOption & { readonly rows: Vector; readonly offer?: string };

/** The lines of a menu, in its order. */
export function linesOf({ options, asked }: Pick<GuaranteedMenu, "options" | "asked">): readonly Line[] {
  if (asked?.form !== "bundle-size") return options.map((option, k) => ({ ...option, rows: [k] }));
  const sizes = options.map(({ allocation }) => sum(allocation));
  const starts = range(options.length).filter(
    (k) => k === 0 || sizes[k] !== sizes[k - 1] || options[k].price !== options[k - 1].price,
  );
  return starts.map((k, i) => ({
    ...options[k],
    rows: range(starts.at(i + 1) ?? options.length).slice(k),
    offer: `any ${counted(sizes[k], "item")}`,
  }));
}

/** A sentence on the seller's own rules, if she gave any. */
export function askedInWords({ asked = {} }: Pick<GuaranteedMenu, "asked">, whose = "your"): string[] {
  const { rows, form, price = [], ending } = asked;
  const kept = rows?.filter((row) => row.price !== undefined).length ?? 0;
  const forms = {
    items: "a price for each item",
    bundle: "one price for all items",
    "bundle-size": "a price for each number of items",
  };
  const rules = [
    ...(rows
      ? [`${counted(rows.length, "given row")}${kept > 0 ? `, with ${counted(kept, "price")} as given` : ""}`]
      : []),
    ...(form ? [forms[form]] : []),
    ...price.map((rule) => shorten(rule, 200)),
    ...(ending === undefined ? [] : [`found prices end in ${ending}`]),
  ];
  return rules.length > 0 ? [`The list keeps to ${whose} rules: ${rules.join("; ")}.`] : [];
}

/** Up to this many items of a bundle are named. */
const MOST_NAMED = 20;

/** A bundle by its items' names, such as `tea + jam` or `all items but tea`. Without `items` it holds them all. */
export function bundleInWords(names: readonly string[], items?: Vector): string {
  if (!items || items.length === names.length) return "all items together";
  const held = new Set(items);
  const rest = names.flatMap((_, j) => (held.has(j) ? [] : j));
  const listed = (some: Vector, joint: string) =>
    firstFew(some, MOST_NAMED, (j) => shorten(names[j], 30), joint);
  return items.length > 2 * rest.length + 2 ? `all items but ${listed(rest, ", ")}` : listed(items, " + ");
}

/** A name that fits in a plot, without the characters that XML, and so a saved SVG, cannot hold. */
export function shortName(name: string, most = 28): string {
  return shorten(name.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " "), most);
}

export function valueLabel(name: string): string {
  return `Value of ${shortName(name)}`;
}

export function titleOf(problem: Problem): string {
  return problem.name?.trim() || `Pricing ${counted(itemNames(problem).length, "item")}`;
}
