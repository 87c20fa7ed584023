import { InputError } from "../../base/errors.js";
import { quote, suggestion } from "../../base/words.js";
import { isRecord } from "../../model/problem/check-shape.js";
import { canonical } from "../../model/problem/expressions/scope.js";
import { NAME } from "../../model/problem/expressions/tokens.js";
import type { Numeral, ProblemInput } from "../../model/problem/written.js";
import { entriesOf } from "./entries.js";
import { repeated, type ChangeOptions } from "./options.js";

/** Whatever could be a name in a text, which need not be an expression. */
const wordsIn = (text: string): string[] => text.match(new RegExp(NAME.source, "gu")) ?? [];

type Values = ProblemInput["parameters"];

function pairsOf({ parameter }: ChangeOptions): (readonly [string, Numeral])[] {
  if (isRecord(parameter)) return Object.entries(parameter);
  return repeated(parameter).flatMap((list) =>
    entriesOf(list).map(({ name, value }) => {
      if (name) return [name, value] as const;
      throw new InputError(`--parameter: ${quote(list)} is not NAME=VALUE, such as rho=0.5`);
    }),
  );
}

/** The parameters with the values that the options give. One that the problem lacks must be used by an option. */
export function withValues(own: Values, options: ChangeOptions): Values {
  const pairs = pairsOf(options);
  if (pairs.length === 0) return own;
  const { box, costs = [] } = options;
  const prices =
    typeof costs === "string" ? entriesOf(costs).map(({ value }) => value) : Object.values(costs);
  const texts = [...repeated(options.where), box, ...prices, ...pairs.map(([, value]) => value)];
  const used = new Set(texts.flatMap((text) => (typeof text === "string" ? wordsIn(canonical(text)) : [])));
  const names = Object.keys(own ?? {});
  const given = new Map<string, Numeral>();
  for (const [written, value] of pairs) {
    const declared = names.find((name) => canonical(name) === canonical(written));
    const name = declared ?? canonical(written);
    if (given.has(name)) throw new InputError(`--parameter: ${quote(name)} is given twice`);
    if (declared === undefined && !used.has(name)) {
      const hint = names.length > 0 ? `; ${suggestion(name, names)}` : "";
      throw new InputError(
        `--parameter: the problem has no parameter ${quote(name)}, and no flag uses it${hint}`,
      );
    }
    given.set(name, value);
  }
  return { ...own, ...Object.fromEntries(given) };
}
