// Brackets the best member of each class. Every member and every distribution that is found serves all classes.
import { attempt, ifInTime } from "../../base/attempt.js";

import { CLASS_WORK } from "../../base/budget.js";
import { ANSWER, CELLS } from "../../base/tolerances.js";
import { bestBy, largest, sparse, thinned } from "../../base/vector.js";
import { type Job, type ProvedBracket, sizeOf } from "../../bounds/bracket.js";
import type { Path } from "../../bounds/ladder/path.js";
import { isAffine, timed } from "../../game/game.js";
import type { ClassName } from "../../model/classes.js";
import { familiesOf, groupAsLot, isInClass, type Lot } from "../../model/lots.js";
import type { Part, Type } from "../../sets/valuation-set.js";
import type { Floor } from "../rating/rate.js";
import { SHAPED_ITEMS } from "../tariffs/over-plane.js";
import type { Sale } from "../tariffs/tariff.js";
import { ceilingOf, type Demand, demandOf, withWorths } from "./demand.js";
import { demandOfPrior, Family, saleUnderPrior } from "./family.js";
import { better, type Effort, type Member, memberOf, sellingNothing } from "./member.js";

/** The best member found of a class, and a score that these distributions show none to beat. */
export interface ClassScores {
  readonly member: Member;
  readonly ceiling: number;
  readonly demands: readonly Demand[];
}

/** How far a class is searched. */
export interface Depth {
  /** The LP work for one way to design a sale, and for the whole class. */
  readonly work: { readonly sale: number; readonly whole: number };
  readonly cuts: number;
  /** On more items, a set that is not finite gets only the sale that one plane proves. */
  readonly items: number;
}

/** A search starts from so many of nature's points and of a finite set's, and designs a sale of so many lots at most. */
const MOST = { fromNature: 40, points: 2_000, lots: 15, fewItems: 4 };

const keyOf = (lots: readonly Lot[]): string => lots.map((lot) => lot.join(";")).join(" ");

export class ClassSearch {
  private readonly members: Member[] = [];
  private readonly demands: Demand[] = [];
  private readonly families = new Map<string, Family>();
  private readonly size: number;
  private readonly nearNature: number;
  private readonly enough: number;
  private start?: readonly Type[];

  /** A member with the score `optimal`, or one that all but meets nature's bound, ends the search in its class. */
  constructor(
    private readonly job: Job,
    private readonly bracket: ProvedBracket,
    optimal = Infinity,
  ) {
    this.size = sizeOf(job, bracket);
    this.nearNature = bracket.nature.score - 2 * ANSWER.width * this.size;
    this.enough = Math.min(optimal, this.nearNature);
  }

  /** Takes in a sale that is said to have this floor. */
  async addSale(sale: Sale, said: Floor): Promise<void> {
    const effort = { cuts: 0, room: CELLS.room * ANSWER.width * this.size };
    await this.keep(() => memberOf(this.job, sale, effort, () => this.firstBuyers, said));
  }

  /** The same for a path, unless a mechanism with this score meets nature's bound as it is. */
  addPath(part: Part, { knots, points }: Path, score: number): void {
    const { job } = this;
    const types = points.map((point) => ({ point, part }));
    const place = (margin: number) => ({ type: "path" as const, knots, ...job.referee.place(types, margin) });
    if (score < this.nearNature) this.addDemand(ifInTime(job.clock, () => demandOf(job, place)));
  }

  private addDemand(demand?: Demand | null): void {
    if (demand) this.demands.push(demand);
  }

  /** Works on the family with the highest bound, until the class's bracket is narrow or its share of the work is done. */
  async narrow(name: ClassName, share: number, depth: Depth): Promise<ClassScores> {
    const job = timed(this.job, share, depth.work.whole);
    const listed = familiesOf(name, job.lotteries);
    const candidates = (listed ?? this.likelyFamilies(name)).map((lots) => ({
      lots,
      ceiling: Infinity,
      by: -1,
    }));
    const canRefine = isAffine(job) && (job.set.parts.length === 0 || job.set.dimension <= depth.items);
    const used: Demand[] = [];
    const lowerCeilings = () => {
      for (const demand of this.demands.slice(used.length)) {
        const own = name === "additive" && listed ? withWorths(job, listed[0], demand) : demand;
        const by = used.push(own) - 1;
        for (const candidate of candidates) {
          const ceiling = ceilingOf(job, candidate.lots, own);
          if (ceiling < candidate.ceiling) Object.assign(candidate, { ceiling, by });
        }
      }
    };
    await attempt(job.clock, async () => {
      if (this.bestOf(name).score >= this.nearNature) return;
      if (!isAffine(job) && this.demands.length === 0) this.addDemand(demandOfPrior(job));
      lowerCeilings();
      while (!job.clock.expired) {
        const { score } = this.bestOf(name);
        const open = candidates.filter(({ lots, ceiling }) => {
          const family = this.families.get(keyOf(lots));
          const gap = (Math.min(ceiling, this.bracket.nature.score) - score) / this.size;
          return family ? canRefine && gap > CELLS.width && family.isWorthAPass : gap > CELLS.closed;
        });
        if (open.length === 0 || score >= this.enough) return;
        const { lots } = bestBy(open, ({ ceiling }) => ceiling);
        await this.pass(job, name, lots, depth);
        lowerCeilings();
      }
    });
    const highest = listed ? largest(candidates.map(({ ceiling }) => ceiling)) : Infinity;
    const isTighter = highest < this.bracket.nature.score;
    const demands = isTighter ? [...new Set(candidates.map(({ by }) => by))].map((k) => used[k]) : [];
    return { member: this.bestOf(name), ceiling: isTighter ? highest : Infinity, demands };
  }

  private bestOf(name: ClassName): Member {
    const sold = ({ lots, tariffs }: Member) => lots.filter((_, l) => (tariffs[l].chances.at(-1) ?? 0) > 0);
    return this.members
      .filter((member) => isInClass(name, this.job.lotteries, sold(member)))
      .reduce(better, sellingNothing(this.job));
  }

  private async keep(find: () => Promise<Member | null>): Promise<number> {
    const { value } = await attempt(this.job.clock, find);
    if (value) this.members.push(value);
    return value?.score ?? -Infinity;
  }

  /** A sale that is designed within the class's share of the work is still proved, and answered, after that is spent. */
  private async pass(
    limited: Job,
    name: ClassName,
    all: readonly Lot[],
    { work, cuts: most, items }: Depth,
  ): Promise<void> {
    const job = { ...limited, clock: limited.clock.unmetered };
    const known = this.families.get(keyOf(all));
    const family = known ?? new Family(this.lotsToSell(name, all), isAffine(job) ? this.firstBuyers : []);
    this.families.set(keyOf(all), family);
    const isFinite = job.set.parts.length === 0;
    // A coarse sale is not worth a long search for its worst buyers.
    const cuts = Math.min(most, CLASS_WORK.unasked.cuts * 4 ** family.widths.length);
    const effort: Effort = { cuts, room: CELLS.room * (isFinite ? CELLS.closed : CELLS.width) * this.size };
    if (!isAffine(job)) {
      await this.keep(() => memberOf(job, saleUnderPrior(job, all), effort, () => []));
      return;
    }
    // On few items the search against buyers soon overtakes a plane, and on very many the paper's formula is as good.
    const { dimension } = job.set;
    const hasMember = this.bestOf(name).prices.length > 0;
    const needsPlane = !known && (!hasMember || (dimension > MOST.fewItems && dimension <= SHAPED_ITEMS));
    if (needsPlane && (await this.keep(() => family.overPlane(job, work.sale, effort))) >= this.enough)
      return;
    if (!isFinite && dimension > items) return;
    const score = await this.keep(() => family.againstBuyers(job, work.sale, effort));
    if (score >= this.enough) return;
    const { value: demand } = await attempt(job.clock, () => family.demand(job, this.bracket.nature.score));
    this.addDemand(demand);
    const ceiling = demand ? ceilingOf(job, family.lots, withWorths(job, family.lots, demand)) : Infinity;
    family.widths.push(Math.min(ceiling, this.bracket.nature.score) - score);
  }

  private get firstBuyers(): readonly Type[] {
    const [{ set, slaterPoint }, { points = [], witnesses = [] }] = [
      this.job,
      this.bracket.nature.strategy ?? {},
    ];
    const natures = points.flatMap((point, i) => {
      const part = set.parts.find(({ index }) => index === witnesses[i].piece);
      return part ? [{ point, part }] : [];
    });
    const corners =
      set.parts.length === 0 && set.points.length <= MOST.points
        ? set.points.map((point) => ({ point }))
        : set.corners();
    return (this.start ??= [
      ...thinned(corners, MOST.points),
      ...(slaterPoint?.types ?? []),
      ...thinned(natures, MOST.fromNature),
    ]);
  }

  /** All lots of a small family. Of a large one: the groups, and the bundles that the best members so far sell. */
  private lotsToSell(name: ClassName, lots: readonly Lot[]): readonly Lot[] {
    if (name !== "additive" || lots.length <= MOST.lots) return lots;
    return this.likelyFamilies(name)[0];
  }

  /** Where a class is too large to list: the groups apart, the grand bundle, and the families of the members so far. */
  private likelyFamilies(name: ClassName): (readonly Lot[])[] {
    const { lotteries, everything } = this.job;
    const ranked = this.members.toSorted((a, b) => b.score - a.score);
    const all = [
      lotteries.groups.map(groupAsLot),
      [[sparse(everything).map(([j]) => j)]],
      ...ranked.slice(0, 3).map(({ lots }) => lots),
    ];
    const distinct = <T>(list: readonly T[], key: (entry: T) => string) => [
      ...new Map(list.map((x) => [key(x), x])).values(),
    ];
    return name === "additive"
      ? [distinct(all.flat(), (lot) => keyOf([lot]))]
      : distinct(all, keyOf).filter((lots) => isInClass(name, lotteries, lots));
  }
}
