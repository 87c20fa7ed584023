import type { Rational } from "../../base/rational.js";
import { quote, refuse, suggestion } from "../../base/words.js";
import { ExplainedPassage } from "../../model/problem/expressions/advice.js";
import { difference, type Terms, termsOf } from "../../model/problem/expressions/linear.js";
import { parseConstraint } from "../../model/problem/expressions/parser.js";
import type { Names, Span } from "../../model/problem/expressions/passage.js";
import { Scope } from "../../model/problem/expressions/scope.js";
import type { Tier } from "./layout.js";

/** `Σ coefficient · price[tier] + constant` is at most 0, or is 0. */
export interface PriceRule {
  readonly terms: Terms;
  readonly constant: Rational;
  readonly isEquation: boolean;
  readonly text: string;
}

class RulePassage extends ExplainedPassage {
  override refuseName(token: Span & { readonly value: string }, { items }: Names): never {
    const named = items.filter((name) => name !== "");
    const advice = named.length > 0 ? suggestion(token.value, named) : 'give the rows a "name" column';
    return this.refuseAt(token, `no row has this name; ${advice}`);
  }
}

/** Each comparison in these texts, as a rule on the tiers' prices. */
export function parsePriceRules(texts: readonly unknown[], tiers: readonly Tier[]): PriceRule[] {
  const scope = new Scope(
    tiers.map(({ name = "" }) => name),
    { names: [], get: () => undefined },
    RulePassage,
  );
  return texts.flatMap((written) => {
    if (typeof written !== "string")
      refuse("price", `${quote(written)} is not a text such as "Pro >= 1.3 Basic"`);
    return parseConstraint(scope.passageAt(written, "price"), scope).map(
      ({ left, relation, right, text }) => {
        const form = relation === ">=" ? difference(right, left) : difference(left, right);
        return {
          terms: termsOf(form, tiers.length),
          constant: form.constant,
          isEquation: relation === "=",
          text,
        };
      },
    );
  });
}
