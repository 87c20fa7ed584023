import { quote, suggestion } from "../../../base/words.js";
import { type Names, Passage, type Span } from "./passage.js";
import { TOTAL_NAME } from "./scope.js";
import { matchAt, ONE_EACH } from "./tokens.js";

/** Characters that an excerpt shows on either side of a fault. */
const AROUND = 50;

/** Why a character that starts no token is there, most likely. */
const STRAYS: readonly (readonly [RegExp, string])[] = [
  [/!=|<>|≠/y, "a set includes its boundary, so it cannot leave out one value; write <=, >= or ="],
  [/</y, "write <= rather than <, since a bound includes its end"],
  [/>/y, "write >= rather than >, since a bound includes its end"],
  [/\^|\*\*|[²³]/y, "a power is not linear; for a parameter, write a product"],
  [/[|√]/y, "this is not linear; write an absolute value as a chain, such as -1 <= a - b <= 1"],
  [/[,;]|&&?/y, ONE_EACH],
  [/%/y, "write a share as a decimal, such as 0.3"],
  [/\p{Sc}/uy, "write an amount without its currency"],
  [/[[\]{}]/y, "only round brackets group terms"],
  [/["'`“”„‘’«「]/y, "the quote is never closed"],
];

function whyUnknown(name: string, { items, parameters: { names } }: Names): string {
  if (items.length > 0) {
    const choices = [...new Set([...items, ...names, TOTAL_NAME])];
    return `no item or parameter has this name; ${suggestion(name, choices)}`;
  }
  return names.length > 0
    ? `no parameter has this name; ${suggestion(name, names)}`
    : 'this would be a parameter, but there are no "parameters"';
}

/** A text whose refusals show the place, and say what its author may have meant. */
export class ExplainedPassage extends Passage {
  /** `column 7 of "tea * jam <= 3", at "jam": …`. A column counts characters from 1. */
  override refuseAt(span: Span, cause: string): never {
    const before = Array.from(this.text.slice(0, span.start));
    const after = Array.from(this.text.slice(span.start));
    const excerpt = [
      before.length > AROUND ? "…" : "",
      ...before.slice(-AROUND),
      ...after.slice(0, AROUND),
      after.length > AROUND ? "…" : "",
    ].join("");
    const found = after.length === 0 ? "its end" : quote(this.at(span));
    return this.refuse(`column ${before.length + 1} of ${JSON.stringify(excerpt)}, at ${found}: ${cause}`);
  }

  override refuseName(token: Span & { readonly value: string }, known: Names): never {
    return this.refuseAt(token, whyUnknown(token.value, known));
  }

  override strayAt(ascii: string, start: number): [found: string, cause: string] {
    for (const [pattern, cause] of STRAYS) {
      const found = matchAt(pattern, ascii, start);
      if (found !== undefined) return [found, cause];
    }
    return super.strayAt(ascii, start);
  }
}
