import { barX, ruleX, ruleY } from "@observablehq/plot";
import { partsOf, rivalsOf, type Rival, verdictsOf } from "../comparison.js";
import { table } from "../dom.js";
import { wordsFor } from "../objectives.js";
import { marked, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { atLeast, atMost, counted, span } from "../words.js";
import type { Figure } from "./chart.js";
import { INK, SERIES } from "./colours.js";

const SOURCES = [
  ["ours", "From this solve"],
  ["paper", "The paper's formula"],
  ["class", "Best of its class"],
  ["found", "Found by a search"],
] as const;

export function comparisonChart(result: Reported): Figure {
  const rivals = rivalsOf(result);
  const regret = wordsFor(result.problem).minimized;
  const limit = regret ? result.optimum.lower : result.optimum.upper;
  const sources = SOURCES.filter(([source]) => rivals.some((rival) => rival.source === source));
  const colour = (rival: Rival) => SERIES[SOURCES.findIndex(([source]) => source === rival.source)];
  const nameOf = ({ name, isWinner }: Rival) => (isWinner ? `${name} *` : name);
  const brackets = rivals.flatMap((rival) =>
    rival.bracket ? [{ ...rival.bracket, name: nameOf(rival) }] : [],
  );
  const copied = rivals.filter(({ isCopied }) => isCopied).map(({ name }) => name);
  return {
    name: "comparison",
    title: "What each mechanism guarantees",
    caption: [
      `${regret ? "Shorter" : "Longer"} is better, and no mechanism can ${regret ? "stop short of" : "pass"} the line.`,
      ...(brackets.length > 0 ? ["The best of a class lies on the black line at the end of its bar."] : []),
      ...(rivals.some(({ isWinner }) => isWinner) ? ["The star marks the class that wins."] : []),
      ...verdictsOf(result),
      ...partsOf(rivals),
      ...(copied.length > 0
        ? [`Copied from the saved file, and ${NOT_RECHECKED}: ${copied.join(", ")}.`]
        : []),
    ].join(" "),
    plot: {
      height: 60 + 32 * rivals.length,
      marginLeft: 140,
      x: { label: wordsFor(result.problem).measure, zero: true, nice: true, grid: true },
      y: {
        type: "band",
        label: "Mechanism",
        domain: rivals.map(nameOf),
        ticks: undefined,
        tickFormat: String,
        tickSize: 0,
        padding: 0.3,
      },
      marks: [
        barX(rivals, { x: "guarantee", y: nameOf, fill: colour }),
        ruleY(brackets, { y: "name", x1: "lower", x2: "upper", stroke: INK, strokeWidth: 2 }),
        ruleX([limit], {
          stroke: INK,
          strokeWidth: 1.5,
          strokeDasharray: "4 3",
        }),
      ],
    },
    legend: {
      keys: [
        ...sources.map((entry) => ({
          label: entry[1],
          colour: SERIES[SOURCES.indexOf(entry)],
          shape: "area" as const,
        })),
        { label: "Nature's bound", colour: INK, shape: "line", dash: "4 3" },
      ],
    },
    data: () => ({
      header: ["mechanism", wordsFor(result.problem).measure, "bound on its class"],
      rows: [
        ...rivals.map(({ name, guarantee, bracket }) => [
          name,
          guarantee,
          bracket?.[regret ? "lower" : "upper"] ?? "",
        ]),
        ["Nature's bound", limit, ""],
      ],
    }),
  };
}

export function comparisonTable(document: Document, result: Reported): HTMLElement {
  const { problem, optimum, grid, mechanisms, hull, structure } = result;
  const rows = [
    ["Optimum", span(optimum), "over all mechanisms"],
    ...rivalsOf(result)
      .slice(1)
      .map(({ name, guarantee, bracket, remark, isCopied, isWinner }) => [
        isWinner ? `${name} (wins)` : name,
        bracket ? span(bracket) : wordsFor(problem).bounded(guarantee),
        isCopied ? `${remark} (${NOT_RECHECKED})` : remark,
      ]),
  ];
  const ceiling = mechanisms.separable?.ceiling;
  if (ceiling !== undefined && !result.classes?.separable)
    rows.push([
      "Any separable",
      `at most ${atMost(ceiling)}`,
      marked(result, "mechanisms", "however the items are priced one by one"),
    ]);
  if (structure.advantage)
    rows.push([
      "Advantage",
      span(structure.advantage),
      marked(result, "structure", "the optimum less the highest of the paper's formulas"),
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
