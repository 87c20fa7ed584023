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

/**
 * The parameters with the values that the options give. One that the problem lacks must be used by an option, or by
 * one of the `constraints` of a file that cannot declare it.
 */
export function withValues(own: Values, options: ChangeOptions, constraints: readonly string[] = []): Values {
  const pairs = pairsOf(options);
  if (pairs.length === 0) return own;
  const { box, costs = [] } = options;
  const prices =
    typeof costs === "string" ? entriesOf(costs).map(({ value }) => value) : Object.values(costs);
  const texts = [
    ...constraints,
    ...repeated(options.where),
    box,
    ...prices,
    ...pairs.map(([, value]) => value),
  ];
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

/** The fields of a set or a belief whose texts are no expressions. */
const NO_EXPRESSIONS = new Set(["type", "norm", "items", "name"]);

function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (Array.isArray(value)) return value.filter((entry) => typeof entry !== "number").flatMap(textsIn);
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, field]) => (NO_EXPRESSIONS.has(key) ? [] : textsIn(field)));
}

/** The parameters of a written problem that its set, costs, mean and beliefs do not use, not even through another. */
export function unusedParameters({ parameters = {}, set, costs, mean, beliefs }: ProblemInput): string[] {
  const entries = Object.entries(parameters);
  if (entries.length === 0) return [];
  const namesIn = (value: unknown): string[] => textsIn(value).flatMap((text) => wordsIn(canonical(text)));
  const values = new Map(entries.map(([name, value]) => [canonical(name), value]));
  const used = new Set(namesIn([set, costs, mean, beliefs]));
  // The loop also visits the names that it adds.
  for (const name of used) for (const other of namesIn(values.get(name))) used.add(other);
  return entries.map(([name]) => name).filter((name) => !used.has(canonical(name)));
}

/** A warning for each parameter that the options give a value, and that nothing in the problem uses. */
export function notesOnUnused(written: ProblemInput, options: ChangeOptions): string[] {
  const given = new Set(pairsOf(options).map(([name]) => canonical(name)));
  return (given.size > 0 ? unusedParameters(written) : [])
    .filter((name) => given.has(canonical(name)))
    .map(
      (name) => `Nothing in the problem uses the parameter ${quote(name)}, so --parameter changes no result.`,
    );
}
