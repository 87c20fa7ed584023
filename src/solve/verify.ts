import { InputError, Undecided } from "../base/errors.js";
import { figureOf } from "../game/goal.js";
import { choicesOf } from "../menus/combine.js";
import { checkForm } from "../problem/check.js";
import { formatFault } from "../problem/format.js";
import { proveBuyers } from "../proof/buyers.js";
import { checkLengthLimit, isBest, mayBeOlderBest } from "../proof/length-limit.js";
import { menuScore, scoreUnaided } from "../proof/menu.js";
import { natureScore } from "../proof/nature.js";
import { demand, Refuted } from "../proof/refuted.js";
import { sellerScore } from "../proof/seller.js";
import { CheckedSet } from "../proof/support.js";
import { listFields } from "./fields.js";
import type { Result, Verification } from "./result.js";

/**
 * Rechecks a result's bracket, its status and its menu's guarantee from the certificates that it carries, in
 * interval and exact arithmetic and without an LP solver.
 */
export function verify(result: Result): Verification {
  const checks: Verification["checks"][number][] = [];
  const check = <T>(claim: string, work: () => [reason: string, value?: T]): T | undefined => {
    try {
      const [reason, value] = work();
      checks.push({ claim, holds: true, reason });
      return value;
    } catch (error) {
      if (!(error instanceof Refuted || error instanceof InputError || error instanceof Undecided))
        throw error;
      checks.push({ claim, holds: false, reason: error.message });
      return undefined;
    }
  };
  const { optimum, seller, nature, menu } = result;
  const set = check("the set is well defined, and its total values are bounded", () => {
    demand(
      seller !== null || nature !== null || result.method !== "analytic",
      "the result is a closed form and carries no certificate",
    );
    const problem = checkForm(result.problem);
    const fault = formatFault(result.format, problem);
    demand(fault === undefined, fault ?? "");
    return ["by its multipliers", new CheckedSet(problem, result.totals, result.leastBenchmark)];
  });
  if (!set) return { valid: false, checks, ...listFields(result, [], []) };

  const isLoss = set.sense < 0;
  const read = [
    "format",
    "problem.parameters",
    "problem.set",
    "problem.mean",
    "problem.costs",
    "problem.exclusive",
    "problem.beliefs",
    "optimum.lower",
    "optimum.upper",
  ];
  const certificates = ["totals", "leastBenchmark", "seller", "nature"];

  const reached = check(
    "the set has a buyer, and any known mean is possible" +
      (set.features?.terms.beliefs.length ? ", as are the beliefs" : ""),
    () => {
      const strategies = [nature, result.anyNature].flatMap((strategy) => strategy ?? []);
      return ["decided exactly", proveBuyers(set, strategies, menu?.worst ? [menu.worst] : [])];
    },
  );
  /** `side` is 1 where the claim may be under the proved score, and −1 where it may be over. */
  const bound = (claim: string, claimed: number, side: 1 | -1, whose: string, prove: () => number) =>
    check(`${claim} ${claimed}`, () => {
      const proved = prove();
      demand(!Number.isNaN(proved), `${whose} proves no bound: its numbers overflow or divide by zero`);
      const reason = `${whose} proves ${figureOf(set, proved)}`;
      demand(side * proved >= side * figureOf(set, claimed), `${reason}, which is not enough`);
      // On an empty set, or under a mean that no distribution has, a seller's certificate can prove anything.
      demand(
        side < 0 || figureOf(set, claimed) <= natureScore(set, null),
        `${reason}, which is more than the buyer's whole value: the problem has no buyer`,
      );
      return [reason];
    });
  const [atLeast, atMost] = ["the optimum is at least", "the optimum is at most"];
  bound(isLoss ? atMost : atLeast, isLoss ? optimum.upper : optimum.lower, 1, "the seller's strategy", () =>
    sellerScore(set, seller, reached),
  );
  bound(isLoss ? atLeast : atMost, isLoss ? optimum.lower : optimum.upper, -1, "nature's strategy", () =>
    natureScore(set, nature),
  );
  check("the lower bound is not above the upper", () => {
    demand(optimum.lower <= optimum.upper, `${optimum.lower} is above ${optimum.upper}`);
    return [""];
  });
  if (menu) {
    read.push("menu.guarantee", "menu.items", "menu.combine", "menu.costs", "menu.exclusive");
    certificates.push("menu.options", "menu.evidence", "menu.limit");
    bound("the menu guarantees", menu.guarantee, 1, "its evidence", () => {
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
      return figureOf(set, menu.guarantee) <= least
        ? least
        : menuScore(set, options, menu.evidence, "seller");
    });
    const { limit } = menu;
    if (limit) {
      check(`no menu of up to ${limit.options} options has a ratio above ${limit.bound}`, () => {
        checkLengthLimit(set, limit);
        demand(choicesOf(menu).length <= limit.options, "the menu itself is longer");
        return ["by a low and a high buyer"];
      });
    }
    const [own, best] = [
      figureOf(set, menu.guarantee),
      Math.min(limit?.bound ?? Infinity, figureOf(set, isLoss ? optimum.lower : optimum.upper)),
    ];
    const mayBeOlder = !limit && mayBeOlderBest(set, menu.options.length, best - own);
    if (menu.search) {
      const searched = figureOf(set, menu.search.bound);
      check("the menu agrees with the solver's bound, which is not rechecked", () => {
        demand(own <= searched, `it beats that bound of ${menu.search?.bound}`);
        demand(
          !menu.provedBest || isBest(own, Math.min(best, searched)),
          "that bound does not show it to be the best",
        );
        return [""];
      });
    } else if (menu.provedBest && (isBest(own, best) || !mayBeOlder)) {
      read.push("menu.provedBest");
      check("the menu is the best", () => {
        const reason = `no menu beats it by more than ${Math.max(0, best - own)}`;
        demand(isBest(own, best), `the bounds show only that ${reason}`);
        return [reason];
      });
    }
  }
  if (result.status === "optimal") {
    read.push("status", "tolerance");
    check(`the bracket is at most ${result.tolerance} wide`, () => {
      const reason = `it is ${optimum.upper - optimum.lower} wide`;
      demand(optimum.upper - optimum.lower <= result.tolerance, reason);
      return [reason];
    });
  }
  return { valid: checks.every(({ holds }) => holds), checks, ...listFields(result, read, certificates) };
}
