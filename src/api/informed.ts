import { attempt } from "../base/attempt.js";
import { GRACE, SHARE } from "../base/budget.js";
import { ANSWER } from "../base/tolerances.js";
import { bestBy } from "../base/vector.js";
import { isClosed, through, withSeller, type Job, type ProvedBracket } from "../bounds/bracket.js";
import { type InformedRun, unrated, withEvidence } from "../bounds/informed/method.js";
import { isBest } from "../check/labels.js";
import { timed, type Game } from "../game/game.js";
import { rerated } from "../mechanisms/classes/member.js";
import type { ClassScores } from "../mechanisms/classes/search.js";
import type { Comparison } from "../mechanisms/compare.js";
import { menuOf } from "../mechanisms/tariffs/as-menu.js";
import { typeable } from "../menus/design/digits.js";
import type { RatedMenu } from "../menus/guarantee.js";
import { CLASSES } from "../model/classes.js";
import type { CornerEvidence } from "../model/menu/evidence.js";
import type { MenuOption } from "../model/menu/option.js";
import { hasRules } from "../model/menu/rules.js";
import { type SolveOptions, DEFAULTS } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { GuaranteedMenu, Mechanism } from "../model/result.js";
import { SURPLUS } from "../reduce/surplus.js";
import { informedMethodFor, jobOf } from "./plan.js";
import type { Findings, Order } from "./stages.js";

// The paper's own ratio under beliefs. The share of the surplus is solved first: it is a lower bound, and its menu a start.

/** The search against the informed seller. */
export class Informed {
  readonly job: Job;
  private readonly name: string;
  private readonly run: InformedRun;

  /** `first` is the job of the surplus, whose plan this one continues. */
  constructor(problem: Problem, game: Game, first: Job, options: SolveOptions) {
    const job = jobOf(problem, game, options);
    const method = informedMethodFor(job);
    [this.name, this.run] = [method.name, method.start(job)];
    this.job = { ...job, runs: first.runs, tolerance: options.tolerance ?? this.run.tolerance };
  }

  /** Whether a menu's rating is its true share, and not just a bound on it. */
  get ratesExactly(): boolean {
    return this.run.tolerance === DEFAULTS.tolerance && !this.job.clock.expired;
  }

  /** Goes on from the bracket on the share of the surplus. */
  async close(surplus: ProvedBracket, share = 1): Promise<ProvedBracket> {
    const [job, from] = [timed(this.job, share), SURPLUS.carryBack(surplus)];
    if (isClosed(job, from)) return from;
    job.runs.set(this.name, null);
    return through(job, from, this.run.close);
  }

  async rate(menu: RatedMenu): Promise<RatedMenu> {
    const job = { ...this.job, clock: this.job.clock.atLeast(GRACE.rating) };
    return withEvidence(job, menu, (await attempt(job.clock, () => this.run.evidenceFor?.(job, menu))).value);
  }

  /** On a finite set with few corners: the evidence for the informed seller's profit at those that matter to a menu. */
  async cornersFor(options: readonly MenuOption[]): Promise<readonly CornerEvidence[] | undefined> {
    const { job, run } = this;
    const evidence =
      job.set.parts.length === 0 && (await run.evidenceFor?.(job, { options, ...job.lotteries.terms }));
    return evidence && "corners" in evidence ? evidence.corners : undefined;
  }

  /** A class's member by this benchmark, where the corners allow. No bound on the class carries over. */
  async rateClass({ member }: ClassScores): Promise<ClassScores> {
    const { job } = this;
    const { value } = await attempt(job.clock, async () => {
      const corners =
        job.set.parts.length === 0 && (await this.cornersFor(menuOf(job, member, Infinity) ?? []));
      return corners ? rerated(job, member, { slope: [], pieces: [], corners }) : null;
    });
    return {
      member: value && value.score >= member.score - ANSWER.width ? value : member,
      ceiling: Infinity,
      demands: [],
    };
  }

  /** The better of the menu that was designed for the surplus and, where no restriction forbids it, this search's own. */
  async post(
    designed: GuaranteedMenu,
    bracket: ProvedBracket,
    options: SolveOptions,
  ): Promise<GuaranteedMenu> {
    const { job, run } = this;
    const { round, roundChances, deterministic, combine, options: count = DEFAULTS.options } = options;
    const menus = [await this.rate({ ...designed, score: designed.guarantee, payers: [], worst: null })];
    const own = bracket.menus.length > 0 && bestBy(bracket.menus, ({ score }) => score);
    if (
      own &&
      round === undefined &&
      roundChances === undefined &&
      !deterministic &&
      !combine &&
      !hasRules(options)
    ) {
      await attempt(job.clock, async () => {
        const shorter = own.options.length > count ? ((await run.shorten?.(job, own, count)) ?? []) : null;
        const rated = shorter ? [] : [own];
        for (const each of shorter ?? []) rated.push(await this.rate(unrated(job, each)));
        const best = bestBy(rated, ({ score }) => score);
        const again = (menu: RatedMenu) => withEvidence(job, menu, best.evidence.informed);
        menus.push(again(await typeable(job, best, (menu) => again(menu).score)));
      });
    }
    const best = bestBy(menus, ({ score }) => score);
    const { items, undercut } = designed;
    const provedBest = isBest(best.score, bracket.nature.score);
    return {
      options: best.options,
      items,
      ...(best.combine && { combine: true }),
      ...job.lotteries.terms,
      guarantee: best.score,
      ...(!provedBest && !this.ratesExactly && { mayBeLoose: true }),
      provedBest,
      worst: null,
      ...(undercut && best === menus[0] && { undercut }),
      evidence: best.evidence,
    };
  }

  /** What the reader should know of this method. */
  notesOn(bracket: ProvedBracket): string[] {
    return this.run.evidenceFor || isClosed(this.job, bracket)
      ? []
      : [
          "The optimal benchmark is solved exactly only for one item, or on a finite set with few buyers and beliefs. Here the lower bounds are shares of the expected surplus, which may be far smaller.",
        ];
  }
}

/** A share of the surplus only bounds this ratio. With one item, every mechanism is a random price, the seller's too. */
async function restated(
  informed: Informed,
  comparison: Comparison,
  { seller, nature }: ProvedBracket,
): Promise<Comparison> {
  const classes: Comparison["classes"] = {};
  const mechanisms: Record<string, Mechanism> = {};
  for (const name of CLASSES) {
    const own = comparison.classes?.[name];
    if (!own) continue;
    const { member } = (classes[name] = await informed.rateClass(own));
    if (name !== "separable" && name !== "bundle") continue;
    const guarantee = informed.job.set.dimension === 1 ? seller.score : member.score;
    const exact = member.floor?.corners !== undefined && informed.ratesExactly;
    mechanisms[name] = {
      ...comparison.mechanisms[name],
      guarantee,
      exact,
      provedBest: isBest(guarantee, nature.score),
    };
  }
  return { ...comparison, mechanisms, classes };
}

/** From what a method found for the surplus to the same for the optimal benchmark. Bounds on other menus do not carry over. */
export async function againstInformed(
  game: Game,
  first: Job,
  { problem, options, parts }: Order,
  found: Findings,
): Promise<Findings & { job: Job; notes: string[] }> {
  const informed = new Informed(problem, game, first, options);
  // With one item the seller's strategy is itself a simple mechanism. With more, a comparison needs no bracket.
  const isNeeded = game.set.dimension === 1 || parts.some((part) => part !== "comparison");
  const bracket = isNeeded
    ? await informed.close(found.bracket, SHARE.bracket)
    : SURPLUS.carryBack(found.bracket);
  const menu = found.menu && (await informed.post(found.menu, bracket, options));
  const tradeOff = found.tradeOff?.map(({ options: count, guarantee }) => ({
    options: count,
    guarantee,
    mayBeLoose: true as const,
    provedBest: false,
  }));
  const posted = menu && !menu.combine ? informed.job.referee.menu(menu) : null;
  const last = withSeller(bracket, posted);
  return {
    job: informed.job,
    bracket: last,
    comparison: await restated(informed, found.comparison, last),
    menu,
    grid: null,
    ...(tradeOff && { tradeOff }),
    notes: [
      ...informed.notesOn(bracket),
      ...(tradeOff || options.buyers || menu?.undercut
        ? [
            "The guarantees of other menus than the one posted are shares of the expected surplus. Their share of the optimal benchmark is at least that.",
          ]
        : []),
    ],
  };
}
