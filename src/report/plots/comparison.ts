import { barX, ruleX } from "@observablehq/plot";
import type { Result } from "../../solve/result.js";
import { table } from "../dom.js";
import { wordsFor } from "../objectives.js";
import { isSearched, meaningsOf, standingOf } from "../simple-selling.js";
import { atLeast, atMost, counted, span } from "../words.js";
import type { Chart } from "./chart.js";
import { INK, SERIES } from "./colours.js";

interface Rival {
  readonly name: string;
  readonly guarantee: number;
  readonly remark: string;
  readonly analytic: boolean;
}

const ANALYTIC = [
  ["separable", "Separable", "a random price per item"],
  ["decomposed", "Decomposed", "each item priced as if it were alone"],
  ["bundle", "Grand bundle", "a random price for all items together"],
  ["partition", "Partition", "a random price per bundle"],
] as const;

function rivalsOf(result: Result): Rival[] {
  const { problem, optimum, menu, grid, mechanisms } = result;
  const attained = wordsFor(problem).minimized ? optimum.upper : optimum.lower;
  const ours = (name: string, guarantee: number, remark: string) => ({
    name,
    guarantee,
    remark,
    analytic: false,
  });
  return [
    ours("Seller's bound", attained, "the seller's side of the bracket"),
    ...(menu ? [ours("Finite menu", menu.guarantee, counted(menu.options.length, "option"))] : []),
    ...(grid ? [ours("Grid's menu", grid.guarantee, "on the whole set, not only on the grid")] : []),
    ...ANALYTIC.flatMap(([key, name, meaning]) => {
      const mechanism = mechanisms[key];
      if (!mechanism) return [];
      const remark = isSearched(result)
        ? `${meaningsOf(result)[key === "bundle" ? key : "separable"]}; ${standingOf(mechanism)}`
        : meaning + (mechanism.exact ? "" : "; it may guarantee more");
      return [{ name, guarantee: mechanism.guarantee, remark, analytic: true }];
    }),
  ];
}

export function comparisonChart(result: Result): Chart {
  const rivals = rivalsOf(result);
  const regret = wordsFor(result.problem).minimized;
  const colour = (rival: Rival) => SERIES[rival.analytic ? 1 : 0];
  const analytic = {
    label: isSearched(result) ? "Simple selling" : "Analytic",
    colour: SERIES[1],
    shape: "area",
  } as const;
  return {
    name: "comparison",
    title: "What each mechanism guarantees",
    caption: `${regret ? "Shorter" : "Longer"} is better, and no mechanism can ${regret ? "stop short of" : "pass"} the line.`,
    plot: {
      height: 60 + 32 * rivals.length,
      marginLeft: 112,
      x: { label: wordsFor(result.problem).measure, zero: true, nice: true, grid: true },
      y: {
        type: "band",
        label: "Mechanism",
        domain: rivals.map(({ name }) => name),
        ticks: undefined,
        tickFormat: String,
        tickSize: 0,
        padding: 0.3,
      },
      marks: [
        barX(rivals, { x: "guarantee", y: "name", fill: colour }),
        ruleX([regret ? result.optimum.lower : result.optimum.upper], {
          stroke: INK,
          strokeWidth: 1.5,
          strokeDasharray: "4 3",
        }),
      ],
    },
    legend: {
      keys: [
        { label: "From this solve", colour: SERIES[0], shape: "area" },
        ...(rivals.some((rival) => rival.analytic) ? [analytic] : []),
        { label: "Nature's bound", colour: INK, shape: "line", dash: "4 3" },
      ],
    },
  };
}

export function comparisonTable(document: Document, result: Result): HTMLElement {
  const { problem, optimum, grid, mechanisms, hull, structure } = result;
  const rows = [
    ["Optimum", span(optimum), "over all mechanisms"],
    ...rivalsOf(result)
      .slice(1)
      .map(({ name, guarantee, remark }) => [name, wordsFor(problem).bounded(guarantee), remark]),
  ];
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling !== undefined)
    rows.push(["Any separable", `at most ${atMost(ceiling)}`, "however the items are priced one by one"]);
  if (structure.advantage)
    rows.push(["Advantage", span(structure.advantage), "the optimum less the best analytic guarantee"]);
  if (grid) {
    const value = wordsFor(problem).minimized
      ? `at least ${atLeast(grid.value)}`
      : `at most ${atMost(grid.value)}`;
    rows.push(["Optimum, by the grid LP", value, `on ${counted(grid.points, "point")}; not a guarantee`]);
  }
  if (hull) {
    rows.push(["Optimum on the hull", span(hull.optimum), "if the gaps between the pieces were filled"]);
    rows.push(["Worth of the gaps", span(hull.worthOfGaps), "what knowing them adds"]);
  }
  return table(document, "Comparison", ["Mechanism", wordsFor(problem).measure, "Meaning"], rows, "words");
}
