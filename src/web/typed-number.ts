import { InputError } from "../base/errors.js";
import { quote } from "../base/words.js";

/** A comma passes for a decimal mark, as some keypads have no other, unless it may part thousands. */
export function typedNumber(typed: string, place: string): number {
  const text = typed.trim();
  const number = Number(/^[1-9]\d{0,2},\d{3}$/.test(text) ? NaN : text.replace(",", "."));
  if (Number.isNaN(number)) throw new InputError(`${place}: ${quote(text)} is not a plain number`);
  return number;
}
