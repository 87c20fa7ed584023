// The best simple mechanisms as finite menus, which may raise the seller's bound and lead the design of the menu.
import { ANSWER } from "../../base/tolerances.js";
import { bestBy } from "../../base/vector.js";
import { isClosed, sizeOf, through, withMenu, type Job, type Step } from "../../bounds/bracket.js";
import { settle } from "../../menus/guarantee.js";
import type { MenuOption } from "../../model/menu/option.js";
import { menuOf } from "../tariffs/as-menu.js";
import { coarser, type Sale } from "../tariffs/tariff.js";
import type { Member } from "./member.js";

/**
 * The longest menu that is rated to raise the seller's bound, and the one to which a longer is cut down. On a continuum,
 * the longest that is rated to lead the design of the menu, with its `steps` per lot.
 */
const OPTIONS = { finite: 3_000, continuum: 128, coarse: 48, lead: 16, steps: 3 };

/** The sale with as many margins per lot, up to `steps`, as make a menu of at most `most` options. */
function coarseMenu(job: Job, { lots, tariffs }: Sale, steps: number, most: number): MenuOption[] | null {
  for (let count = steps; count > 0; count--) {
    const options = menuOf(job, { lots, tariffs: tariffs.map((tariff) => coarser(tariff, count)) }, most);
    if (options?.length) return options;
  }
  return null;
}

/** Hands the bracket each member that is a menu of at most `count` options, and a longer one if it beats the seller's bound. */
export const upToMembers =
  (members: readonly Member[], count: number): Step =>
  (job, from) => {
    const [longest, lead] =
      job.set.parts.length === 0
        ? [OPTIONS.finite, count]
        : [OPTIONS.continuum, Math.min(count, OPTIONS.lead)];
    const asMenu =
      (member: Member): Step =>
      async (_, bracket) => {
        const isAhead = member.score > bracket.seller.score + ANSWER.width * sizeOf(job, bracket);
        const whole = menuOf(job, member, isAhead ? longest : lead);
        const options =
          whole ??
          (isAhead && !isClosed(job, bracket)
            ? coarseMenu(job, member, OPTIONS.coarse, OPTIONS.coarse)
            : null);
        return options
          ? withMenu(job, bracket, await settle(job, options, whole ? member.score : -Infinity))
          : bracket;
      };
    const selling = members.filter(({ prices }) => prices.length > 0);
    // An open bracket may leave the menu little time, so the best member is also cut down to a short one.
    const cutDown: Step = async (_, bracket) => {
      if (
        selling.length === 0 ||
        isClosed(job, bracket) ||
        bracket.menus.some(({ options }) => options.length <= count)
      )
        return bracket;
      const options = coarseMenu(
        job,
        bestBy(selling, ({ score }) => score),
        Math.min(count, OPTIONS.steps),
        lead,
      );
      return options ? withMenu(job, bracket, await settle(job, options, -Infinity)) : bracket;
    };
    return through(job, from, ...selling.map(asMenu), cutDown);
  };
