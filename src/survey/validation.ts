// Cross-validation of a whole way of designing: whatever it learns from the answers, it learns again without each fold.
import { attempt } from "../base/attempt.js";
import { type Clock, OutOfTime } from "../base/clock.js";
import { InputError } from "../base/errors.js";
import type { Menu } from "../model/menu/option.js";
import type { Buyers } from "../model/options.js";
import type { NewBuyers } from "../model/result.js";
import { estimateOf, foldsOf, headCount } from "./people.js";
import { purchasesFrom } from "./purchase.js";

const FOLDS = 5;

/**
 * The folds' menus share most of their buyers, so the payments are not independent, and Student's interval is too
 * narrow for cross-validation (Bates, Hastie and Tibshirani). The benchmark of new buyers measures how often this one holds.
 */
const WIDENING = 1.15;

/** Designs a menu from some of the buyers, within so many seconds, and tells whether those were too few. */
export type Procedure = (buyers: Buyers, seconds: number) => Promise<{ menu: Menu; wasCutShort: boolean }>;

const none = (reason: string) => ({ notes: [`There is no estimate for new buyers: ${reason}.`] });

function marginsFrom(menu: Menu, { values }: Buyers): number[] {
  const purchaseOf = purchasesFrom(menu);
  return values.map((v) => purchaseOf(v).margin);
}

/** What a procedure's menu earns from new buyers, and gains over the list in use. The folds share the clock's time. */
export async function validated(
  clock: Clock,
  buyers: Buyers,
  design: Procedure,
  inUse?: Menu,
): Promise<{ newBuyers?: NewBuyers; notes: string[] }> {
  if (headCount(buyers) < FOLDS) return none(`it takes at least ${FOLDS} buyers`);
  const parts: { buyers: Buyers; amounts: number[] }[] = [];
  let [wasCutShort, longest] = [false, 0];
  try {
    const { failure } = await attempt(clock, async () => {
      for (const [k, { held, rest }] of foldsOf(buyers, FOLDS).entries()) {
        await clock.tick();
        const [begun, seconds] = [clock.elapsed, clock.remaining / (FOLDS - k)];
        // Opening a problem takes its time whatever the limit, so a fold is not begun if an earlier one overran by more than is left.
        if (longest > clock.remaining) throw new OutOfTime();
        const found = await design(rest, seconds);
        longest = Math.max(longest, clock.elapsed - begun - seconds);
        wasCutShort ||= found.wasCutShort;
        parts.push({ buyers: held, amounts: marginsFrom(found.menu, held) });
      }
    });
    if (clock.isAborted) return none("the validation was interrupted");
    if (failure instanceof OutOfTime) return none("the validation did not finish; try a longer --time-limit");
    if (failure) return none(failure.message);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return none(`without one of the folds the problem is refused (${error.message})`);
  }
  const { mean: revenue, interval } = estimateOf(buyers, parts, WIDENING);
  const gainOver = (old: Menu) => {
    const gains = parts.map((part) => ({
      ...part,
      amounts: marginsFrom(old, part.buyers).map((margin, i) => part.amounts[i] - margin),
    }));
    const { mean, interval } = estimateOf(buyers, gains, WIDENING);
    return { gain: mean, interval };
  };
  return {
    newBuyers: { revenue, interval, folds: FOLDS, ...(inUse && { against: gainOver(inUse) }) },
    notes: wasCutShort
      ? [
          "The time limit cut short the design for a fold, so the estimate for new buyers is of a shorter search.",
        ]
      : [],
  };
}
