// What the page and LaTeX both compare with the optimum.
import { type Mechanism, MECHANISM_WORDS, MECHANISMS } from "../model/result.js";
import { wordsFor } from "./objectives.js";
import { isCopied, type Reported } from "./rechecked.js";
import { isSearched, meaningsOf, standingOf } from "./simple-selling.js";
import { counted, looseMark } from "./words.js";

export interface Rival extends Mechanism {
  readonly name: string;
  readonly remark: string;
  readonly analytic: boolean;
  /** Whether its guarantee is only copied from a saved file. */
  readonly isCopied: boolean;
}

/** The seller's bound, and then each menu and mechanism that the result has. */
export function rivalsOf(result: Reported): Rival[] {
  const { problem, optimum, menu, grid, mechanisms } = result;
  const attained = wordsFor(problem).minimized ? optimum.upper : optimum.lower;
  const ours = (name: string, guarantee: number, remark: string, copied = false) => ({
    name,
    guarantee,
    exact: false,
    remark,
    analytic: false,
    isCopied: copied,
  });
  return [
    ours("Seller's bound", attained, "the seller's side of the bracket"),
    ...(menu
      ? [ours("Finite menu", menu.guarantee, counted(menu.options.length, "option") + looseMark(menu))]
      : []),
    ...(grid
      ? [
          ours(
            "Grid's menu",
            grid.guarantee,
            `on the whole set, not only on the grid${looseMark(grid)}`,
            isCopied(result, "grid"),
          ),
        ]
      : []),
    ...MECHANISMS.flatMap((key) => {
      const [mechanism, { title: name, meaning }] = [mechanisms[key], MECHANISM_WORDS[key]];
      if (!mechanism) return [];
      const remark = isSearched(result)
        ? `${meaningsOf(result)[key === "bundle" ? key : "separable"]}; ${standingOf(result, mechanism)}`
        : meaning + (mechanism.exact ? "" : "; it may guarantee more");
      const { guarantee, exact } = mechanism;
      const shown = key === "bundle" && mechanisms.bundle?.items ? "Bundle" : name;
      return [
        { name: shown, guarantee, exact, remark, analytic: true, isCopied: isCopied(result, "mechanisms") },
      ];
    }),
  ];
}
