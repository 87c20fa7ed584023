import { Undecided } from "../../base/errors.js";
import { clamp } from "../../base/vector.js";
import { counted, refuse } from "../../base/words.js";
import { hasRules, priceRulesIn } from "../../model/menu/rules.js";
import { DEFAULTS, type SolveOptions } from "../../model/options.js";
import type { Rules } from "../design/rules.js";
import { latticeOf } from "./ending.js";
import { checkCombinable, type Goods, type Tier, tiersOf } from "./layout.js";
import { parsePriceRules, type PriceRule } from "./price-rules.js";
import { RuledList } from "./ruled-list.js";

/** What is for sale, and the least and the largest of the buyers' total values. */
export interface Trade extends Goods {
  readonly low: number;
  readonly top: number;
}

/** Where no steps are asked for, prices have about eight digits: at least cents, and no more than floating point holds. */
function grainOf({ low, top }: Trade): number {
  const typical = low > 0 ? Math.min(top, 100 * low) : top;
  const [power, most] = [typical || 1, top || 1].map((x) => Math.floor(Math.log10(x)));
  return Number(`1e${Math.max(most - 12, clamp(power - 7, -300, -2))}`);
}

/** A rule such as `Basic = 0` gives a price, since a free tier has no ending. */
const withFreeTiers = (tiers: readonly Tier[], rules: readonly PriceRule[]): Tier[] =>
  tiers.map((tier, t) =>
    rules.some(
      ({ terms, constant, isEquation }) =>
        isEquation && constant.sign === 0 && terms.length === 1 && terms[0][0] === t,
    )
      ? { ...tier, price: tier.price ?? 0 }
      : tier,
  );

/**
 * What these options hold a menu to.
 *
 * @throws {InputError} if a rule is at fault, or some rules conflict.
 */
export function rulesFor(options: SolveOptions, trade: Trade): Rules {
  const { options: count, round, ending, form, deterministic, tradeOff } = options;
  const combine = form === "items" || options.combine;
  const chanceStep = deterministic || combine || hasRules(options) ? 1 : options.roundChances;
  const [lattice, tiers, texts] = [latticeOf(ending, round), tiersOf(options, trade), priceRulesIn(options)];
  const rules = { ...lattice, count: count ?? DEFAULTS.options, chanceStep, combine };
  if (!tiers) {
    if (texts.length > 0) refuse("price", "a rule on prices needs named rows; add --rows or --form");
    return rules;
  }
  const [place, flag] = form ? ["form", `--form ${form}`] : ["rows", "--rows"];
  const length = tiers.reduce((rows, { bundles }) => rows + bundles.length, 0);
  if (tradeOff) refuse(place, `--trade-off conflicts with ${flag}, which fixes the number of rows`);
  if (count !== undefined && count < length)
    refuse(place, `--options ${count} conflicts with ${flag}, which asks for ${counted(length, "row")}`);
  if (combine) checkCombinable(tiers, trade, place);
  const [parsed, grain] = [parsePriceRules(texts, tiers), grainOf(trade)];
  const steps = {
    step: lattice.step ?? grain,
    offset: lattice.offset ?? 0,
    isFine: lattice.step === undefined,
  };
  const flags = [
    ...(ending === undefined ? [] : [`--ending ${ending}`]),
    ...(round === undefined ? [] : [`--round ${round}`]),
  ];
  try {
    const list = new RuledList(withFreeTiers(tiers, parsed), parsed, steps, { grain, flags });
    return { ...rules, count: Math.max(rules.count, length), list };
  } catch (error) {
    if (error instanceof Undecided)
      refuse("price", "there are too many rows and rules to tell whether they conflict");
    throw error;
  }
}
