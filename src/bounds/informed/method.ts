import { MENU } from "../../base/tolerances.js";
import { discounted, emptyMenu, type RatedMenu } from "../../menus/guarantee.js";
import { tidy } from "../../menus/menu.js";
import type { InformedEvidence } from "../../model/menu/evidence.js";
import type { Menu, MenuOption } from "../../model/menu/option.js";
import { type Job, type ProvedBracket, type Step, withMenu } from "../bracket.js";

/** A method that brackets the share of the informed seller's profit. */
export interface InformedMethod {
  /** What a result's `plan` calls it. */
  readonly name: string;
  readonly accepts: (job: Job) => boolean;
  readonly start: (job: Job) => InformedRun;
}

/** Such a method at work on one job. Besides the bracket, it supplies the evidence for a menu's share. */
export interface InformedRun {
  /** The default tolerance. */
  readonly tolerance: number;
  readonly close: Step;
  /** Evidence for a menu's share, as good as time allows. Without it, the share of the surplus stands in. */
  readonly evidenceFor?: (job: Job, menu: Menu) => Promise<InformedEvidence>;
  /** Menus of at most `count` options that are near a longer one. */
  readonly shorten?: (job: Job, menu: Menu, count: number) => Promise<(readonly MenuOption[])[]>;
}

/** The menu with this evidence besides its own, and the score that the checker then finds. */
export function withEvidence({ referee }: Job, menu: RatedMenu, informed?: InformedEvidence): RatedMenu {
  const rated = informed ? { ...menu, evidence: { ...menu.evidence, informed } } : menu;
  return { ...rated, score: referee.guaranteeOf(rated) };
}

/** A solver's options with a discount that breaks their ties, and no evidence yet. */
export const unrated = (job: Job, options: readonly MenuOption[], discount = MENU.discount): RatedMenu => ({
  ...emptyMenu(job),
  options: discounted(tidy(options, job.lotteries), discount, job.lotteries),
});

/** The bracket with a solver's menu. The discount grows only while its errors keep it from the `promised` share. */
export async function withOptions(
  job: Job,
  from: ProvedBracket,
  options: readonly MenuOption[],
  promised: number,
  evidenceFor: (menu: Menu) => Promise<InformedEvidence> | InformedEvidence,
): Promise<ProvedBracket> {
  let bracket = from;
  for (const discount of [MENU.discount, ...MENU.largerDiscounts]) {
    const menu = unrated(job, options, discount);
    bracket = withMenu(job, bracket, withEvidence(job, menu, await evidenceFor(menu)));
    if (bracket.seller.score >= promised - 50 * discount || job.clock.expired) break;
  }
  return bracket;
}
