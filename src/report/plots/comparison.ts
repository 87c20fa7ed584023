import { barX, ruleX } from "@observablehq/plot";
import { rivalsOf, type Rival } from "../comparison.js";
import { table } from "../dom.js";
import { wordsFor } from "../objectives.js";
import { marked, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { bundleRemarks, isSearched } from "../simple-selling.js";
import { atLeast, atMost, counted, span } from "../words.js";
import type { Figure } from "./chart.js";
import { INK, SERIES } from "./colours.js";

export function comparisonChart(result: Reported): Figure {
  const rivals = rivalsOf(result);
  const regret = wordsFor(result.problem).minimized;
  const limit = regret ? result.optimum.lower : result.optimum.upper;
  const colour = (rival: Rival) => SERIES[rival.analytic ? 1 : 0];
  const analytic = {
    label: isSearched(result) ? "Simple selling" : "Analytic",
    colour: SERIES[1],
    shape: "area",
  } as const;
  const copied = rivals.filter(({ isCopied }) => isCopied).map(({ name }) => name);
  return {
    name: "comparison",
    title: "What each mechanism guarantees",
    caption: [
      `${regret ? "Shorter" : "Longer"} is better, and no mechanism can ${regret ? "stop short of" : "pass"} the line.`,
      ...bundleRemarks(result),
      ...(copied.length > 0
        ? [`Copied from the saved file, and ${NOT_RECHECKED}: ${copied.join(", ")}.`]
        : []),
    ].join(" "),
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
        ruleX([limit], {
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
    data: () => ({
      header: ["mechanism", wordsFor(result.problem).measure],
      rows: [...rivals.map(({ name, guarantee }) => [name, guarantee]), ["Nature's bound", limit]],
    }),
  };
}

export function comparisonTable(document: Document, result: Reported): HTMLElement {
  const { problem, optimum, grid, mechanisms, hull, structure } = result;
  const rows = [
    ["Optimum", span(optimum), "over all mechanisms"],
    ...rivalsOf(result)
      .slice(1)
      .map(({ name, guarantee, remark, isCopied }) => [
        name,
        wordsFor(problem).bounded(guarantee),
        isCopied ? `${remark} (${NOT_RECHECKED})` : remark,
      ]),
  ];
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling !== undefined)
    rows.push([
      "Any separable",
      `at most ${atMost(ceiling)}`,
      marked(result, "mechanisms", "however the items are priced one by one"),
    ]);
  if (structure.advantage)
    rows.push([
      "Advantage",
      span(structure.advantage),
      marked(result, "structure", "the optimum less the best analytic guarantee"),
    ]);
  if (grid) {
    const value = wordsFor(problem).minimized
      ? `at least ${atLeast(grid.value)}`
      : `at most ${atMost(grid.value)}`;
    rows.push([
      "Optimum, by the grid LP",
      value,
      marked(result, "grid", `on ${counted(grid.points, "point")}; not a guarantee`),
    ]);
  }
  if (hull) {
    rows.push([
      "Optimum on the hull",
      span(hull.optimum),
      marked(result, "hull", "if the gaps between the pieces were filled"),
    ]);
    rows.push([
      "Worth of the gaps",
      span(hull.worthOfGaps),
      marked(result, "hull", "what knowing them adds"),
    ]);
  }
  return table(document, "Comparison", ["Mechanism", wordsFor(problem).measure, "Meaning"], rows, "words");
}
