// Which classes are searched, how far, and from which of the paper's results.
import { CLASS_WORK } from "../../base/budget.js";
import { ANSWER, PAPER } from "../../base/tolerances.js";
import { bestBy, filled, minus, scaled, sparse, sum } from "../../base/vector.js";
import {
  bracketOf,
  type Job,
  type ProvedBracket,
  sizeOf,
  type Step,
  withSeller,
} from "../../bounds/bracket.js";
import { type Classes, CLASSES, type ClassName, DEFAULT_CLASSES } from "../../model/classes.js";
import { isInClass } from "../../model/lots.js";
import type { Mechanism, Mechanisms } from "../../model/result.js";
import { figureOf } from "../../model/score.js";
import type { Comparison } from "../compare.js";
import { straightPath } from "../paper/straight-path.js";
import { saleOf } from "../tariffs/tables.js";
import { better, sellingNothing } from "./member.js";
import { ClassSearch, type ClassScores } from "./search.js";

/** A search that starts from the paper's mechanisms for these classes, and from the paths that hold them to their formulas. */
async function fromPaper(
  job: Job,
  bracket: ProvedBracket,
  papers: Comparison,
  names: readonly ClassName[],
): Promise<ClassSearch> {
  const [{ set, lotteries, features }, { settled, partitions = [], mechanisms }] = [job, papers];
  const search = new ClassSearch(job, bracket, (settled?.mechanism.ratio ?? Infinity) - PAPER.exactWithin);
  for (const { mechanism, lower } of partitions) {
    const sale = saleOf(mechanism);
    if (lower > 0 && names.some((name) => isInClass(name, lotteries, sale.lots)))
      await search.addSale(sale, { slope: scaled(features.benchmark, lower), score: lower });
  }
  const costs = lotteries.costs ?? filled(set.dimension, 0);
  const parts = set.parts.filter((part) => part.set.low > sum(costs));
  if (names.length === 0 || parts.length === 0) return search;
  const widest = bestBy(parts, ({ set: { low, top } }) => (top - sum(costs)) / (low - sum(costs)));
  if (names.includes("bundle"))
    search.addPath(widest, straightPath(widest.set, sum(costs)), mechanisms.bundle?.guarantee ?? 0);
  if (settled) {
    const points = settled.path.points.map((x) => minus(x, scaled(costs, -1)));
    search.addPath(widest, { knots: settled.path.knots, points }, settled.mechanism.ratio);
  }
  return search;
}

/** Outside the paper's model, a result's `mechanisms` are the best separable and bundled ones that were found. */
function asMechanisms(job: Job, bracket: ProvedBracket, found: Comparison["classes"] = {}): Mechanisms {
  const size = sizeOf(job, bracket);
  const mechanismOf = ({ member, ceiling }: ClassScores): Mechanism => ({
    guarantee: figureOf(job, member.score),
    exact: job.set.parts.length === 0 || bracket.nature.score <= job.referee.trivial.seller.score,
    provedBest: member.score >= Math.min(ceiling, bracket.nature.score) - ANSWER.width * size,
  });
  const { separable, bundle } = found;
  const items = bundle?.member.lots.at(0)?.[0] ?? sparse(job.everything).map(([j]) => j);
  const isPart = job.lotteries.exclusive !== undefined;
  return {
    ...(separable && { separable: mechanismOf(separable) }),
    ...(bundle && { bundle: { ...mechanismOf(bundle), ...(isPart && { items }) } }),
  };
}

/**
 * Adds the best of each class to the comparison by the paper's formulas, if there is one. The classes that were `asked`
 * for are narrowed as far as the time allows. The default ones get a fixed amount of work.
 */
export async function withClasses(
  job: Job,
  bracket: ProvedBracket,
  papers: Comparison | undefined,
  asked: readonly ClassName[] | undefined,
): Promise<Comparison> {
  const wanted = asked ?? DEFAULT_CLASSES;
  const needsDefaults = !papers || wanted.some((name) => !DEFAULT_CLASSES.includes(name));
  const names = CLASSES.filter(
    (name) => wanted.includes(name) || (needsDefaults && DEFAULT_CLASSES.includes(name)),
  );
  const search = papers ? await fromPaper(job, bracket, papers, names) : new ClassSearch(job, bracket);
  const unasked = papers ? CLASS_WORK.unasked : CLASS_WORK.needed;
  const classes: Comparison["classes"] = {};
  // Each class gets a little work before any gets much. The bundle is the quickest, so it leaves its time to the others.
  const order = names.toSorted((a, b) => Number(b === "bundle") - Number(a === "bundle"));
  for (const [some, depth] of [
    [order, unasked],
    [order.filter((name) => asked?.includes(name)), CLASS_WORK.asked],
  ] as const)
    for (const [k, name] of some.entries()) {
      const found = await search.narrow(name, 1 / (some.length - k), depth);
      const before = classes[name];
      // With no time left, a class's bound cannot be worked out again.
      classes[name] = before && before.ceiling < found.ceiling ? { ...before, member: found.member } : found;
    }
  return papers
    ? { ...papers, classes }
    : { mechanisms: asMechanisms(job, bracket, classes), best: null, classes };
}

export const upToBestMember =
  ({ classes = {} }: Comparison): Step =>
  (job, from) => {
    const { prices, floor, score } = Object.values(classes)
      .map(({ member }) => member)
      .reduce(better, sellingNothing(job));
    if (!floor || score <= from.seller.score + ANSWER.width * sizeOf(job, from)) return Promise.resolve(from);
    const proved = job.clock.untilLastCall(() =>
      job.referee.seller({ type: "prices", randomPrices: prices, evidence: floor }),
    );
    return Promise.resolve(withSeller(from, proved));
  };

/** The brackets of the classes that were asked for, each within nature's last bound on the optimum. */
export function classesIn(
  job: Job,
  { classes = {} }: Comparison,
  { nature }: ProvedBracket,
  asked: readonly ClassName[] = DEFAULT_CLASSES,
): Classes {
  const entries = CLASSES.filter((name) => asked.includes(name)).flatMap((name) => {
    const found = classes[name];
    if (!found) return [];
    const { member, ceiling, demands } = found;
    const most = Math.min(ceiling, nature.score);
    const evidence = {
      ...(member.floor && { floor: member.floor }),
      demands: ceiling < nature.score ? demands.map((demand) => demand.evidence) : [],
    };
    return [
      [
        name,
        { ...bracketOf(job, Math.min(member.score, most), most), randomPrices: member.prices, evidence },
      ],
    ];
  });
  return Object.fromEntries(entries) as Classes;
}
