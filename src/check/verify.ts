import { InputError, Undecided } from "../base/errors.js";
import { TRUSTED } from "../base/trusted-tolerances.js";
import { CLASSES } from "../model/classes.js";
import { choicesOf } from "../model/menu/combine.js";
import { formatFault } from "../model/problem/format.js";
import type { Bracket, GuaranteedMenu, Result, Verification } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { proveBuyers } from "./buyers.js";
import { classCeiling, memberScore } from "./classes.js";
import { listFields, placeNotFinite } from "./fields.js";
import { answerSize, isBest, mayBeBestInFormat1 } from "./labels.js";
import { checkLengthLimit } from "./length-limit.js";
import { menuScore, scoreUnaided } from "./menu.js";
import { natureScore } from "./nature.js";
import { demandProblem } from "./problem.js";
import { demand, Refuted } from "./refuted.js";
import { sellerScore } from "./seller.js";
import { CheckedSet } from "./support.js";

/** The claims that have been tried, and the fields of the result that they cover. */
class Audit {
  readonly checks: Verification["checks"][number][] = [];
  readonly figures: string[] = [];
  readonly certificates: string[] = [];

  /** Records whether `work` shows the claim, and why. */
  check<T>(claim: string, work: () => [reason: string, value?: T]): T | undefined {
    try {
      const [reason, value] = work();
      this.checks.push({ claim, holds: true, reason });
      return value;
    } catch (error) {
      if (!(error instanceof Refuted || error instanceof InputError || error instanceof Undecided))
        throw error;
      this.checks.push({ claim, holds: false, reason: error.message });
      return undefined;
    }
  }

  /** `sign` is 1 where the claim may be under the proved score, and −1 where it may be over. */
  bound(
    set: CheckedSet,
    claim: string,
    claimed: number,
    sign: 1 | -1,
    whose: string,
    prove: () => number,
  ): void {
    this.check(`${claim} ${claimed}`, () => {
      const proved = prove();
      const reason = `${whose} proves ${figureOf(set, proved)}`;
      demand(sign * proved >= sign * figureOf(set, claimed), `${reason}, which is not enough`);
      // On an empty set, or under a mean that no distribution has, a seller's certificate can prove anything.
      demand(
        sign < 0 || figureOf(set, claimed) <= natureScore(set, null),
        `${reason}, which is more than the buyer's whole value: the problem has no buyer`,
      );
      return [reason];
    });
  }
}

function checkSet(audit: Audit, result: Result): CheckedSet | undefined {
  return audit.check("the set is well defined, and its total values are bounded", () => {
    demand(
      result.seller !== null || result.nature !== null || result.method !== "analytic",
      "the result is a closed form and carries no certificate",
    );
    demandProblem(result.problem);
    // A copy, so that nothing is remembered from an earlier call.
    const problem = { ...result.problem };
    const fault = formatFault(result.format, problem, result);
    demand(fault === undefined, fault ?? "");
    const place = placeNotFinite({ ...result, problem: null });
    demand(place === undefined, `${place ?? ""} is not a finite number`);
    return [
      "by its multipliers",
      new CheckedSet(problem, result.totals, result.leastBenchmark, result.zoning),
    ];
  });
}

/** Returns a total value that some buyer reaches. */
function checkBuyers(audit: Audit, set: CheckedSet, { nature, anyNature, menu }: Result): number | undefined {
  const beliefs = set.beliefs.length > 0 ? ", as are the beliefs" : "";
  return audit.check(`the set has a buyer, and any known mean is possible${beliefs}`, () => {
    const strategies = [nature, anyNature].flatMap((strategy) => strategy ?? []);
    return ["decided exactly", proveBuyers(set, strategies, menu?.worst ? [menu.worst] : [])];
  });
}

/** The ends of a bracket: what the seller attains, and what nature holds her to. */
const endsOf = (set: CheckedSet, { lower, upper }: Bracket): [seller: number, nature: number] =>
  set.sense < 0 ? [upper, lower] : [lower, upper];

/** Checks both ends of a bracket on `what`, each by a function that proves a score. */
function checkBracket(
  audit: Audit,
  set: CheckedSet,
  what: string,
  bracket: Bracket,
  [seller, nature]: readonly (() => number)[],
): void {
  const [attained, limit] = endsOf(set, bracket);
  const [first, second] = set.sense < 0 ? ["at most", "at least"] : ["at least", "at most"];
  audit.bound(set, `${what} ${first}`, attained, 1, "the seller's strategy", seller);
  audit.bound(set, `${what} ${second}`, limit, -1, "nature's strategy", nature);
}

function checkOptimum(audit: Audit, set: CheckedSet, result: Result, reached?: number): void {
  const { optimum, seller, nature } = result;
  const stated = ["parameters", "set", "mean", "costs", "exclusive", "beliefs"];
  audit.figures.push(
    "format",
    ...stated.map((field) => `problem.${field}`),
    "optimum.lower",
    "optimum.upper",
  );
  audit.certificates.push("zoning", "totals", "leastBenchmark", "seller", "nature");
  checkBracket(audit, set, "the optimum is", optimum, [
    () => sellerScore(set, seller, reached),
    () => natureScore(set, nature),
  ]);
  audit.check("the lower bound is not above the upper", () => {
    demand(optimum.lower <= optimum.upper, `${optimum.lower} is above ${optimum.upper}`);
    return [""];
  });
}

/** A class is also bounded by the optimum as it is stated, which has a check of its own. */
function checkClasses(audit: Audit, set: CheckedSet, { classes = {}, optimum }: Result): void {
  for (const name of CLASSES) {
    const found = classes[name];
    if (!found) continue;
    const { randomPrices, evidence } = found;
    audit.figures.push(`classes.${name}.lower`, `classes.${name}.upper`);
    audit.certificates.push(`classes.${name}.randomPrices`, `classes.${name}.evidence`);
    checkBracket(audit, set, `the best of the class ${name} guarantees`, found, [
      () => memberScore(set, name, randomPrices, evidence.floor),
      () => classCeiling(set, name, evidence.demands, figureOf(set, endsOf(set, optimum)[1])),
    ]);
  }
}

function checkMenu(audit: Audit, set: CheckedSet, menu: GuaranteedMenu): void {
  audit.figures.push("menu.guarantee", "menu.items", "menu.combine", "menu.costs", "menu.exclusive");
  audit.certificates.push("menu.options", "menu.evidence", "menu.limit");
  audit.bound(set, "the menu guarantees", menu.guarantee, 1, "its evidence", () => {
    // Readers of a menu match its items by name, and the evidence goes by position.
    demand(
      JSON.stringify(menu.items ?? set.names) === JSON.stringify(set.names),
      "the menu's items are not the problem's, in the problem's order",
    );
    const { costs = [], groups = [] } = set.features?.terms ?? {};
    const [own, stated] = [
      [costs.some((cost) => cost !== 0) ? costs : [], groups.filter(({ length }) => length > 1)],
      [menu.costs ?? [], menu.exclusive ?? []],
    ].map((terms) => JSON.stringify(terms));
    demand(own === stated, "the menu's costs or exclusive groups are not the problem's");
    const options = choicesOf(menu);
    const least = scoreUnaided(set, options);
    return figureOf(set, menu.guarantee) <= least ? least : menuScore(set, options, menu.evidence, "seller");
  });
  const { limit } = menu;
  if (!limit) return;
  audit.check(`no menu of up to ${limit.options} options has a ratio above ${limit.bound}`, () => {
    checkLengthLimit(set, limit);
    demand(choicesOf(menu).length <= limit.options, "the menu itself is longer");
    demand(
      !menu.combine && (menu.asked?.options ?? 0) <= limit.options,
      "the restrictions that were asked for allow longer menus",
    );
    return ["by a low and a high buyer"];
  });
}

function checkBest(audit: Audit, set: CheckedSet, result: Result, menu: GuaranteedMenu): void {
  const { limit, search, provedBest, options } = menu;
  const own = figureOf(set, menu.guarantee);
  const best = Math.min(limit?.bound ?? Infinity, figureOf(set, endsOf(set, result.optimum)[1]));
  if (search) {
    const searched = figureOf(set, search.bound);
    audit.check("the menu agrees with the solver's bound, which is not rechecked", () => {
      demand(own <= searched, `it beats that bound of ${search.bound}`);
      demand(
        !provedBest || isBest(own, Math.min(best, searched)),
        "that bound does not show it to be the best",
      );
      return [""];
    });
    return;
  }
  const isOlderLabel =
    result.format === 1 &&
    result.relativeTolerance === undefined &&
    !limit &&
    !isBest(own, best) &&
    mayBeBestInFormat1(set, options.length, own, best);
  if (!provedBest || isOlderLabel) return;
  audit.figures.push("menu.provedBest");
  audit.check("the menu is the best", () => {
    const reason = `no menu beats it by more than ${Math.max(0, best - own)}`;
    demand(isBest(own, best), `the bounds show only that ${reason}`);
    return [reason];
  });
}

/**
 * The width that was aimed at must follow from the share that was asked for. An older result does not state that
 * share, so its label counts as checked only if the bracket meets the loosest default.
 */
function checkStatus(audit: Audit, set: CheckedSet, result: Result, reached = 0): void {
  const { status, optimum, tolerance, relativeTolerance } = result;
  if (status !== "optimal") return;
  const width = optimum.upper - optimum.lower;
  const isWithin = (share: number, total: number) =>
    width <= share * answerSize(set, [optimum.lower, optimum.upper], total);
  // A certificate can overstate the largest total, so only a total that a buyer reaches vouches for the label.
  if (isWithin(relativeTolerance ?? TRUSTED.unionWidth, reached))
    audit.figures.push("status", "tolerance", "relativeTolerance");
  audit.check(`the bracket is at most ${tolerance} wide`, () => {
    const reason = `it is ${width} wide`;
    demand(width <= tolerance, reason);
    demand(
      relativeTolerance === undefined || isWithin(relativeTolerance, set.top),
      `${reason}, which misses the tolerance of ${String(relativeTolerance)} that was asked for`,
    );
    return [reason];
  });
}

/**
 * Rechecks a result's brackets, its status and its menu's guarantee from the certificates that it carries, in
 * interval and exact arithmetic and without an LP solver.
 */
export function verify(result: Result): Verification {
  const audit = new Audit();
  const set = checkSet(audit, result);
  if (set) {
    const reached = checkBuyers(audit, set, result);
    checkOptimum(audit, set, result, reached);
    checkClasses(audit, set, result);
    if (result.menu) {
      checkMenu(audit, set, result.menu);
      checkBest(audit, set, result, result.menu);
    }
    checkStatus(audit, set, result, reached);
  }
  const { checks, figures, certificates } = audit;
  return { valid: checks.every(({ holds }) => holds), checks, ...listFields(result, figures, certificates) };
}
