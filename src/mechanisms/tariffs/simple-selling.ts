import { attempt } from "../../base/attempt.js";
import { ANSWER } from "../../base/tolerances.js";
import { bestBy } from "../../base/vector.js";
import {
  isClosed,
  sizeOf,
  through,
  withMenu,
  type Job,
  type ProvedBracket,
  type Step,
} from "../../bounds/bracket.js";
import { settle } from "../../menus/guarantee.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { Problem } from "../../model/problem/problem.js";
import { menuOf } from "./as-menu.js";
import type { Lot } from "./lot.js";
import { saleOnPoints } from "./on-points.js";
import { saleOnRanges } from "./on-ranges.js";
import { coarser, type Sale, type Way } from "./tariff.js";

/**
 * The longest menu that is rated to raise the seller's bound, and the one to which a longer is cut down. On a continuum,
 * the longest that is rated to lead the design of the menu, with its `steps` per lot.
 */
const OPTIONS = { finite: 3_000, continuum: 128, coarse: 48, lead: 16, steps: 3 };

/** The best sale found of these lots. Where nothing can be earned, none is sought. */
export async function wayFor(
  { problem, bracket }: { readonly problem: Problem; readonly bracket: ProvedBracket },
  job: Job,
  lots: readonly Lot[],
  areGroups: boolean,
): Promise<Way> {
  const [{ set, floors, clock }, nothing] = [job, job.referee.trivial.seller.score];
  if (bracket.nature.score <= nothing) return { lots, score: nothing };
  const { value: sale } = await attempt(clock, () =>
    set.kind === "finite" || floors.kind === "prior"
      ? saleOnPoints(job, lots)
      : saleOnRanges(job, floors, lots, { areGroups, isBox: problem.set.type === "box" }),
  );
  return { lots, sale, score: sale?.score ?? -Infinity };
}

/** The sale with as many margins per lot, up to `steps`, as make a menu of at most `most` options. */
function coarseMenu(
  job: Job,
  lots: readonly Lot[],
  { tariffs }: Sale,
  steps: number,
  most: number,
): MenuOption[] | null {
  for (let count = steps; count > 0; count--) {
    const options = menuOf(
      job,
      lots,
      tariffs.map((tariff) => coarser(tariff, count)),
      most,
    );
    if (options?.length) return options;
  }
  return null;
}

/** Hands the bracket each way that is a menu of at most `count` options, and a longer one if it beats the seller's bound. */
export const upToSimpleSelling =
  (ways: readonly Way[], count: number): Step =>
  (job, from) => {
    const [longest, lead] =
      job.set.kind === "finite"
        ? [OPTIONS.finite, count]
        : [OPTIONS.continuum, Math.min(count, OPTIONS.lead)];
    const asMenu =
      ({ lots, sale }: Way): Step =>
      async (_, bracket) => {
        if (!sale || sale.score <= job.referee.trivial.seller.score) return bracket;
        const isAhead = sale.score > bracket.seller.score + ANSWER.width * sizeOf(job, bracket);
        const whole = menuOf(job, lots, sale.tariffs, isAhead ? longest : lead);
        const options =
          whole ??
          (isAhead && !isClosed(job, bracket)
            ? coarseMenu(job, lots, sale, OPTIONS.coarse, OPTIONS.coarse)
            : null);
        return options
          ? withMenu(job, bracket, await settle(job, options, whole ? sale.score : -Infinity))
          : bracket;
      };
    // An open bracket may leave the menu little time, so the better way is also cut down to a short one.
    const cutDown: Step = async (_, bracket) => {
      if (
        ways.length === 0 ||
        isClosed(job, bracket) ||
        bracket.menus.some(({ options }) => options.length <= count)
      )
        return bracket;
      const { lots, sale } = bestBy(ways, (way) => way.sale?.score ?? -Infinity);
      const options = sale && coarseMenu(job, lots, sale, Math.min(count, OPTIONS.steps), lead);
      return options ? withMenu(job, bracket, await settle(job, options, -Infinity)) : bracket;
    };
    return through(job, from, ...ways.map(asMenu), cutDown);
  };
