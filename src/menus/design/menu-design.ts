import { attempt } from "../../base/attempt.js";
import { GRACE, SHARE } from "../../base/budget.js";
import { InputError } from "../../base/errors.js";
import { bestBy } from "../../base/vector.js";
import { withSeller, type Job, type ProvedBracket } from "../../bounds/bracket.js";
import { isBest } from "../../check/labels.js";
import { timed } from "../../game/game.js";
import type { Partitioned } from "../../mechanisms/paper/partitioned.js";
import { choicesOf, isPriceList } from "../../model/menu/combine.js";
import { DEFAULTS, type SolveOptions } from "../../model/options.js";
import type { Result, Undercut } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import { emptyMenu, pruned, settle, type RatedMenu } from "../guarantee.js";
import { rulesFor } from "../ruled/rules-of.js";
import { holdFirstList, unratedList } from "../ruled/searches.js";
import { mayBeLoose } from "../tightness.js";
import type { Brief, Leads } from "./brief.js";
import { bundleMenu } from "./bundle-menu.js";
import { typeable } from "./digits.js";
import { Incumbents } from "./incumbents.js";
import { tidiedList } from "./restricted.js";
import type { Rules } from "./rules.js";
import { LISTED, ROUNDED, RULED, runSearches, STEPPED, UNRESTRICTED } from "./searches.js";
import {
  holdFirstPrices,
  holdKnownPrices,
  holdSimplePrices,
  type KnownPrices,
  regionsToRate,
} from "./simple.js";
import { ratingSize } from "./tuning.js";
import { undercutOf } from "./undercut.js";

const TRADE_OFF = [1, 2, 3, 5, 10, 20, 50];

/** A ladder of more options than this is well ahead of any simple prices. */
const FEW_OPTIONS = 10;

/** In regions: a set on which one price takes less to rate is small, and a menu that takes less is finished even after a stop. */
const SMALL = { set: 10, menu: 100 };

/** Where the rows are fixed, a longer list is not searched for rows that undercut another. */
const FEW_ROWS = 127;

const UNRATED =
  "no list was found that meets the rules and has a guarantee, since a row is priced under its cost; raise that price, allow more time or try --objective regret";

/** The menu of one solve. It holds a rated menu from the start, which each call can only improve. */
export class MenuDesign {
  private readonly rules: Rules;
  /** The lengths that were asked for, that of the menu to post first. */
  private readonly lengths: readonly number[];
  private readonly searches: typeof UNRESTRICTED;
  /** The menus that meet the restrictions, and those that need not. Without restrictions the two are one. */
  private readonly held: Incumbents;
  private readonly free: Incumbents;
  private leads: Leads = { menus: [], assured: -Infinity };
  /** It rises when the leads change, and is 0 while the bracket is unexplored. */
  private edition = 0;
  private readonly finished = new Map<RatedMenu, { typed: RatedMenu; undercut?: Undercut }>();

  private constructor(
    job: Job,
    private readonly options: SolveOptions,
  ) {
    const { set, lotteries } = job;
    this.rules = rulesFor(options, { names: set.names, lotteries, low: set.low, top: set.top });
    const { count, step, chanceStep, list } = this.rules;
    this.lengths = [...new Set([count, ...(options.tradeOff ? TRADE_OFF : [])])];
    this.searches = list
      ? RULED
      : chanceStep === 1
        ? LISTED
        : chanceStep
          ? STEPPED
          : step
            ? ROUNDED
            : UNRESTRICTED;
    this.free = new Incumbents(emptyMenu(job));
    const game = this.asAsked(job);
    this.held = this.isRestricted
      ? new Incumbents(list ? unratedList(game, list) : emptyMenu(game))
      : this.free;
  }

  /** Holds the simple prices, whatever the clock and the signal say. */
  static async start(job: Job, options: SolveOptions): Promise<MenuDesign> {
    const design = new MenuDesign(job, options);
    const [{ set }, { lengths, isRestricted }] = [job, design];
    const [game, { list }] = [design.asAsked(job), design.rules];
    await (list ? holdFirstList(game, list, design.simpleBrief) : holdFirstPrices(game, design.simpleBrief));
    // A small solve should stay quick, and its long menu needs these only if something goes wrong.
    if (isRestricted || Math.min(...lengths) <= FEW_OPTIONS || ratingSize(job, 1) > SMALL.set)
      await design.holdSimplePrices(job);
    if (job.isPapers && set.low > 0 && set.top > 1.001 * set.low)
      for (const count of lengths) design.free.add(bundleMenu(set, design.freeLength(count)));
    return design;
  }

  /** Holds these prices too, unless the rows are fixed. */
  async hold(job: Job, known: KnownPrices): Promise<void> {
    if (!this.rules.list) await holdKnownPrices(this.asAsked(job), this.simpleBrief, known);
  }

  get isRestricted(): boolean {
    return this.searches !== UNRESTRICTED;
  }

  /**
   * Searches with what the bracket and the mechanism offer, and returns the bracket with what it gains from the menus.
   * It may be called again, and then does only what is new or was cut short. With an unexplored bracket, a price
   * list gets all its searches, and the unrestricted menu to compare it with waits.
   */
  async improve(job: Job, bracket: ProvedBracket, mechanism: Partitioned | null): Promise<ProvedBracket> {
    this.follow(job, bracket, mechanism);
    const [[count, ...others], ceiling] = [this.lengths, bracket.nature.score];
    // Where no mechanism beats selling nothing, a search would only find prices that gain by the tie rule.
    if (ceiling <= job.floors.least(job.set)) return bracket;
    await this.design(timed(job, others.length > 0 ? SHARE.firstMenu : 1), count, ceiling);
    if (this.edition > 0 || !this.isRestricted) {
      for (const [i, length] of others.entries())
        await this.design(timed(job, 1 / (others.length - i + Number(this.isRestricted))), length, ceiling);
      if (this.isList) await this.designFree(job, this.freeLength(count), ceiling);
    }
    await this.finish(job);
    let improved = bracket;
    for (const menu of new Set([this.free, this.held].map((menus) => this.bestOf(job, menus, count)))) {
      if (menu.score < improved.seller.score) continue;
      improved = withSeller(improved, job.referee.menu({ ...menu, options: choicesOf(menu) }));
      if (isBest(improved.seller.score, menu.score)) continue;
      // The optimum's bound holds however ties break, so a menu that rests on one counts with a discount.
      const { value: sure } = await attempt(job.clock, () =>
        settle(lateFor(job, menu), choicesOf(menu), menu.score),
      );
      improved = withSeller(improved, sure ? job.referee.menu(sure) : null);
    }
    return improved;
  }

  /** The menu to post, and on request the guarantee at other lengths. */
  async result(job: Job, bracket: ProvedBracket): Promise<Pick<Result, "menu" | "tradeOff">> {
    const [{ referee }, { count }, ceiling] = [job, this.rules, bracket.nature.score];
    const nothing = ceiling <= job.floors.least(job.set) && !this.rules.list ? this.held.best(0) : undefined;
    const { typed, undercut } = nothing ? { typed: nothing } : await this.finish(job);
    if (referee.guaranteeOf(typed) === -Infinity) throw new InputError(UNRATED);
    const others = this.isRestricted ? [typed, nothing ?? this.bestOf(job, this.free, count)] : [];
    const menu = {
      options: typed.options,
      items: job.set.names,
      ...(typed.combine && { combine: true }),
      ...job.lotteries.terms,
      ...this.judge(job, typed, count, ceiling),
      worst: typed.worst?.point ?? null,
      ...(this.isRestricted && {
        unrestricted: figureOf(job, Math.max(...others.map((each) => referee.guaranteeOf(each)))),
      }),
      ...(undercut && { undercut }),
      evidence: typed.evidence,
    };
    if (!this.options.tradeOff) return { menu };
    const tradeOff = TRADE_OFF.map((length) => {
      const { limit, ...judged } = this.judge(
        job,
        nothing ?? this.bestOf(job, this.held, length),
        length,
        ceiling,
      );
      return { options: length, ...judged, ...(limit && { bound: limit.bound }) };
    });
    return { menu, tradeOff };
  }

  private get simpleBrief(): Rules & Pick<Brief, "held"> {
    return { ...this.rules, count: Math.max(...this.lengths), held: this.held };
  }

  private get isList(): boolean {
    return this.rules.chanceStep === 1;
  }

  /** A form may have a thousand rows, but the menu that it is compared with has the usual length. */
  private freeLength(count: number): number {
    return this.rules.list ? (this.options.options ?? DEFAULTS.options) : count;
  }

  private async holdSimplePrices(job: Job): Promise<void> {
    if (!this.rules.list) await holdSimplePrices(this.asAsked(job), this.simpleBrief);
  }

  /** The game in which buyers may combine rows, if that was asked for. */
  private asAsked(job: Job): Job {
    return { ...job, combine: this.rules.combine };
  }

  private bestOf({ referee }: Job, menus: Incumbents, count: number): RatedMenu {
    return menus.bestProved(count, (menu) => referee.guaranteeOf(menu));
  }

  private follow(job: Job, bracket: ProvedBracket, mechanism: Partitioned | null): void {
    const { strategy, score } = bracket.seller;
    const long = [...bracket.menus, ...(strategy?.type === "menu" ? [{ ...strategy, score }] : [])];
    const leads = {
      ladder: bracket.refinement?.seller ?? undefined,
      picked: bracket.picked?.seller ?? undefined,
      long: long.length > 0 ? bestBy(long, (menu) => menu.score) : undefined,
      assured: score,
      menus: bracket.menus,
      mechanism: mechanism ?? undefined,
    };
    const parts = ({ ladder, picked, mechanism, menus }: Leads) => [ladder, picked, mechanism, menus.length];
    if (parts(leads).some((part, k) => part !== parts(this.leads)[k])) this.edition++;
    else if (bracket.nature.strategy) this.edition ||= 1;
    for (const menu of leads.menus) if (!this.leads.menus.includes(menu)) this.free.add(menu);
    this.leads = leads;
  }

  private async design(job: Job, count: number, ceiling: number): Promise<void> {
    const { held, leads, searches, edition } = this;
    if (!this.isRestricted) return this.designFree(job, count, ceiling);
    // Rounded lotteries are made from the unrestricted menu. A price list needs none, and goes by what is at hand.
    if (!this.isList) {
      if (edition === 0) return;
      await this.designFree(timed(job, SHARE.firstMenu), count, ceiling);
    }
    const { options, evidence } = this.free.best(count);
    const guide = this.isList
      ? { options: [], slope: leads.ladder?.ladder.slope ?? leads.long?.evidence.slope }
      : { options, slope: evidence.slope };
    const game = this.asAsked(job);
    await runSearches(game, searches, { ...this.rules, count, held, leads, guide, ceiling }, edition);
    const best = held.best(count);
    if (!this.finished.has(best) && !this.rules.list)
      held.replace(best, await tidiedList(game, best, this.rules));
  }

  private async designFree(job: Job, count: number, most: number): Promise<void> {
    const { free: held, leads } = this;
    if (!this.rules.combine) held.add(this.held.best(this.rules.list ? this.rules.count : count));
    const ceiling = job.referee.lengthLimit(count, most)?.bound ?? most;
    const brief = {
      count,
      held,
      leads,
      guide: { options: [] },
      ceiling,
      isForComparison: this.isList,
    };
    await runSearches(job, UNRESTRICTED, brief, this.edition);
    const best = held.best(count);
    // A menu by formula has no option to spare, and does not list who takes which.
    if (best.payers.length > 1)
      held.replace(best, (await attempt(job.clock, () => pruned(job, best, "none"))).value ?? best);
  }

  /** The best menu as it is posted: with numbers that can be typed, and with any row that others undercut. */
  private async finish(job: Job): Promise<{ typed: RatedMenu; undercut?: Undercut }> {
    const [{ wasCutShort, failures }, game] = [job.clock.setbacks, this.asAsked(job)];
    if (wasCutShort || failures.size > 0 || job.clock.remaining === 0 || this.edition === 0)
      await this.holdSimplePrices(job);
    const proved = (menu: RatedMenu) => job.referee.guaranteeOf(menu);
    // Short numbers cost a little, so simple prices or an earlier menu may end up ahead.
    for (const isAmong of [undefined, ({ options }: RatedMenu) => isPriceList(options)]) {
      const menu = this.held.bestProved(this.rules.count, proved, isAmong);
      if (
        this.finished.has(menu) ||
        [...this.finished.values()].some(({ typed }) => proved(typed) > proved(menu))
      )
        continue;
      // Prices in steps or under rules came with short chances, and must stay as they are.
      const { step, list } = this.rules;
      const typed = step === undefined && !list ? await typeable(lateFor(game, menu), menu, proved) : menu;
      this.finished.set(menu, {
        typed,
        undercut: (list?.length ?? 0) > FEW_ROWS ? undefined : await undercutOf(job, typed),
      });
    }
    return bestBy([...this.finished.values()], ({ typed }) => proved(typed));
  }

  /** A menu's guarantee, and what is known of the best one of this length. */
  private judge(job: Job, menu: RatedMenu, count: number, most: number) {
    const { combine } = this.rules;
    const proved = job.referee.guaranteeOf(menu);
    const limit = combine ? undefined : job.referee.lengthLimit(count, most);
    const ceiling = limit?.bound ?? most;
    // A bound on all short menus holds for the restricted ones, but rows that combine are more options than they count.
    const bound = this.held.bounds.get(count) ?? (combine ? undefined : this.free.bounds.get(count));
    // The solver's word is needed only where the proved bounds leave room, and counts only if the menu does not refute it.
    const search =
      bound !== undefined && bound < ceiling && !isBest(proved, ceiling) && isBest(bound, proved)
        ? Math.max(bound, proved)
        : undefined;
    return {
      guarantee: figureOf(job, proved),
      ...(!isBest(proved, ceiling) && mayBeLoose(job, menu, proved) && { mayBeLoose: true as const }),
      provedBest: isBest(proved, search ?? ceiling),
      ...(limit && { limit }),
      ...(search !== undefined && { search: { bound: figureOf(job, search) } }),
    };
  }
}

/** The job with time to rate this menu again, even if the time is up. */
function lateFor(job: Job, menu: RatedMenu): Job {
  const isSmall =
    Math.max(...[ratingSize, regionsToRate].map((size) => size(job, choicesOf(menu).length))) <= SMALL.menu;
  return { ...job, clock: isSmall ? job.clock.endless : job.clock.atLeast(GRACE.rating) };
}
