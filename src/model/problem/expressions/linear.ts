import { Rational } from "../../../base/rational.js";
import { range } from "../../../base/vector.js";

/** The key of `total` among a form's terms. It is spelt out only at the end. */
export const TOTAL = -1;

/** `Σ coefficient · v[item] + constant`. An item that was named stays, even where its coefficient is 0. */
export interface Linear {
  readonly terms: ReadonlyMap<number, Rational>;
  readonly constant: Rational;
}

/** The nonzero coefficients, in the items' order. */
export type Terms = readonly (readonly [number, Rational])[];

export const constantForm = (constant: Rational): Linear => ({ terms: new Map(), constant });

export const itemForm = (item: number): Linear => ({
  terms: new Map([[item, Rational.ONE]]),
  constant: Rational.ZERO,
});

export const isConstant = ({ terms }: Linear): boolean => terms.size === 0;

/** The form with each of its numbers changed. */
export function mapped({ terms, constant }: Linear, change: (x: Rational) => Rational): Linear {
  return { terms: new Map([...terms].map(([j, a]) => [j, change(a)])), constant: change(constant) };
}

/** `kept` sees each partial sum, and may refuse one that grows too long. */
export function sumOf(forms: readonly Linear[], kept = (x: Rational): Rational => x): Linear {
  const terms = new Map<number, Rational>();
  let constant = Rational.ZERO;
  for (const form of forms) {
    for (const [j, a] of form.terms) terms.set(j, kept(terms.get(j)?.plus(a) ?? a));
    constant = kept(constant.plus(form.constant));
  }
  return { terms, constant };
}

export const difference = (a: Linear, b: Linear): Linear => sumOf([a, mapped(b, (x) => x.negated)]);

export function termsOf({ terms }: Linear, items: number): Terms {
  const each = terms.get(TOTAL);
  const all: Terms = each
    ? range(items).map((j) => [j, terms.get(j)?.plus(each) ?? each])
    : [...terms].sort(([i], [j]) => i - j);
  return all.filter(([, a]) => a.sign !== 0);
}

/** The factor that takes `base` to `terms`, if one does. */
export function multipleOf(terms: Terms, base: Terms): Rational | undefined {
  if (terms.length !== base.length) return undefined;
  const factor = terms[0][1].over(base[0][1]);
  return terms.every(([j, a], k) => j === base[k][0] && a.equals(factor.times(base[k][1])))
    ? factor
    : undefined;
}
