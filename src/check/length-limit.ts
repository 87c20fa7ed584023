import { LIMITS } from "../base/limits.js";
import { exactSum } from "../base/rational.js";
import { range } from "../base/vector.js";
import type { LengthLimit } from "../model/certificate.js";
import { add, divide, enclose, multiply, ONE, point, positivePart, subtract } from "./interval.js";
import { membersOf } from "./membership.js";
import { demand } from "./refuted.js";
import type { CheckedSet } from "./support.js";

/** Lemma 8: `n` options have a ratio `γ` with `(1 + (1/γ − 1)/n)^n ≥ top/low`, on one interval or if `n = 1`. */
export function checkLengthLimit(set: CheckedSet, limit: LengthLimit): LengthLimit {
  const { options, bound, witnesses } = limit;
  demand(
    set.goal.objective === "ratio" && !set.features,
    "the limit on short menus is for the ratio only, with no costs, groups or beliefs",
  );
  demand(
    Number.isInteger(options) && options >= 1 && options <= LIMITS.options,
    "the limit's length is no length of a menu",
  );
  const totals = membersOf(set, limit).map((v) => enclose(exactSum(v)));
  demand(totals.length === 2, "the limit on short menus needs a low and a high buyer");
  demand(
    options === 1 ||
      (set.dimension === 1 && set.pieces.length > 0 && witnesses[0].piece === witnesses[1].piece),
    "beyond one option, the limit needs two buyers in one interval of a single item",
  );
  const factor = add(ONE, divide(positivePart(subtract(divide(ONE, point(bound)), ONE)), point(options)));
  const reach = range(options).reduce((product) => multiply(product, factor), totals[0]);
  demand(
    totals[0][0] > 0 && reach[1] <= totals[1][0],
    `its two buyers do not hold ${options} options to ${bound}`,
  );
  return limit;
}
