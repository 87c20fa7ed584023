import type { Vector } from "../base/vector.js";
import { Lotteries } from "../game/lotteries.js";
import { choose } from "../model/menu/choice.js";
import { marginOf } from "../model/menu/option.js";
import { groupsOf } from "../model/problem/groups.js";
import { itemNames } from "../model/problem/problem.js";
import type { Result } from "../model/result.js";
import { roundNearest } from "../report/numbers.js";
import { wordsFor } from "../report/objectives.js";
import { shortNames } from "../report/plots/short-names.js";
import { marginInWords } from "../report/terms.js";

const MOST_NAMED = 12;

/** What a buyer picks from the finite menu and pays, in a sentence. */
export function describeChoice({ menu, problem }: Pick<Result, "menu" | "problem">, v: Vector): string {
  if (!menu) return "There is no menu to pick from.";
  const choice = choose(menu, v);
  const { index, allocation, price, rows = [] } = choice;
  if (index === null) return "Buys nothing.";
  const names = shortNames(itemNames(problem));
  const chances = allocation.flatMap((q, j) => (q > 0 ? [`${names[j]} with chance ${roundNearest(q)}`] : []));
  const lottery = chances.slice(0, MOST_NAMED).join(", ") + (chances.length > MOST_NAMED ? ", …" : "");
  const isShared = menu.exclusive?.some((group) => group.filter((j) => allocation[j] > 0).length > 1);
  const draw = isShared ? " (one draw decides within an exclusive group)" : "";
  const margin = menu.costs ? `, which leaves a margin of ${marginInWords(choice, menu)}` : "";
  const benchmark = new Lotteries(groupsOf(problem), menu.costs).benchmark(v);
  const share =
    benchmark > 0
      ? `, a share of about ${roundNearest(marginOf(choice, menu) / benchmark, 4)} of the ${wordsFor(problem).worth}`
      : "";
  const taken = rows.length > 1 ? rows : [index];
  const picked = taken.map((k) => menu.options[k].name ?? `option ${k + 1}`).join(" + ");
  return `Picks ${picked}: ${lottery}${draw}. Pays ${roundNearest(price)}${margin}${share}.`;
}
