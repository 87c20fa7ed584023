import { exactSum, Rational } from "../../../base/rational.js";
import type { Vector } from "../../../base/vector.js";
import type { Terms } from "../expressions/linear.js";
import type { Claim } from "../kinds/kind.js";

/** The mean of `terms·v` is `mean`. */
interface Equation {
  readonly terms: Map<number, Rational>;
  readonly mean: Rational;
}

/** The means that follow from a mean per item, or else from the beliefs that fix a mean. */
export class KnownMeans {
  /** Each has 1 at its own item, and 0 at those of the ones before it. */
  private readonly echelon: (Equation & { readonly item: number })[] = [];
  private readonly unread: Claim[];

  constructor(
    private readonly perItem: Vector | undefined,
    claims: readonly Claim[],
  ) {
    this.unread = claims.filter(({ kind, lower, upper }) => kind === "mean" && upper && lower?.equals(upper));
  }

  /** The mean of `terms·v`, if it is known. */
  of(terms: Terms): Rational | undefined {
    const { perItem } = this;
    if (perItem) return exactSum(terms.map(([j, a]) => a.times(Rational.of(perItem[j]))));
    for (const claim of this.unread.splice(0)) this.add(claim);
    const rest = this.reduced(terms, Rational.ZERO);
    return rest.terms.size === 0 ? rest.mean.negated : undefined;
  }

  private add({ expressions: [{ terms, constant }], lower = Rational.ZERO }: Claim): void {
    const rest = this.reduced(terms, lower.minus(constant));
    const lead = [...rest.terms].at(0);
    if (!lead) return;
    const [item, size] = lead;
    const scaled = new Map([...rest.terms].map(([j, a]) => [j, a.over(size)]));
    this.echelon.push({ item, terms: scaled, mean: rest.mean.over(size) });
  }

  /** What is left of an equation once the known ones are taken out of it. */
  private reduced(start: Terms, startMean: Rational): Equation {
    const terms = new Map(start);
    let mean = startMean;
    for (const known of this.echelon) {
      const factor = terms.get(known.item);
      if (!factor) continue;
      for (const [j, a] of known.terms) {
        const left = (terms.get(j) ?? Rational.ZERO).minus(factor.times(a));
        if (left.sign === 0) terms.delete(j);
        else terms.set(j, Rational.reduced(left.numerator, left.denominator));
      }
      mean = mean.minus(factor.times(known.mean));
    }
    return { terms, mean };
  }
}
