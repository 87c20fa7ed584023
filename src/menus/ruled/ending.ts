import { Rational } from "../../base/rational.js";
import { quote, refuse } from "../../base/words.js";
import type { Lattice } from "../prices/multiples.js";

/** So many prices with the ending are tried, to find one that is a multiple of `round` too. */
const MOST_TRIED = 1e5;

/** The prices that have this ending and are multiples of `round`. */
export function latticeOf(ending: string | number | undefined, round?: number): Lattice {
  if (ending === undefined) return { step: round };
  const match = /^(?=\.?\d)(\d{0,9})(?:\.(\d{1,6}))?$/.exec(String(ending));
  if (!match) refuse("ending", `${quote(ending)} is not the last digits of a price, such as 9 or .99`);
  const places = match[1] === "0" && match.at(2) ? 0 : match[1].length;
  const [period, least] = [10 ** places, Number(ending)].map((x) => Rational.of(x));
  if (round === undefined) return { step: period.toNumber(), offset: least.toNumber() };
  const unit = Rational.of(round);
  const periods = unit.over(period).numerator;
  for (let [k, price] = [0, least]; k < periods && k < MOST_TRIED; k++, price = price.plus(period)) {
    if (price.over(unit).denominator === 1n)
      return { step: period.times(Rational.reduced(periods, 1n)).toNumber(), offset: price.toNumber() };
  }
  return refuse("ending", `--ending ${ending} conflicts with --round ${round}; leave out one of the two`);
}
