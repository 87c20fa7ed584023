import { barX, ruleX, ruleY } from "@observablehq/plot";
import { range } from "../../base/vector.js";
import { partsOf, rivalsOf, type Rival, verdictsOf } from "../comparison.js";
import { table } from "../dom.js";
import { atLeast, atMost } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { wordsFor } from "../objectives.js";
import { marked, NOT_RECHECKED, type Reported } from "../rechecked.js";
import { counted, span } from "../words.js";
import { axisOfNames, axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { INK, SERIES } from "./colours.js";

const SOURCES = [
  ["ours", "Optimum and menus"],
  ["paper", "The paper's formula"],
  ["class", "Best of its class"],
  ["found", "Found by a search"],
] as const;

/** The pixels of a row. */
const ROW = 28;

/** The digits of a guarantee beside its bar. */
const DIGITS = 4;

export function comparisonChart(result: Reported): Figure {
  const rivals = rivalsOf(result);
  const regret = wordsFor(result.problem).minimized;
  const limit = regret ? result.optimum.lower : result.optimum.upper;
  const sources = SOURCES.filter(([source]) => rivals.some((rival) => rival.source === source));
  const colour = (rival: Rival) => SERIES[SOURCES.findIndex(([source]) => source === rival.source)];
  const nameOf = ({ name, isWinner }: Rival) => (isWinner ? `${name} (wins)` : name);
  const brackets = rivals.flatMap(({ bracket }, k) => (bracket ? [{ ...bracket, k }] : []));
  const values = [
    0,
    limit,
    ...rivals.map(({ guarantee }) => guarantee),
    ...brackets.map(({ upper }) => upper),
  ];
  const x = axisOver(wordsFor(result.problem).measure, values, { grid: true });
  const copied = rivals.filter(({ isCopied }) => isCopied).map(({ name }) => name);
  return {
    name: "comparison",
    title: "What each mechanism guarantees",
    caption: [
      `${regret ? "Shorter" : "Longer"} is better, and no mechanism can ${regret ? "stop short of" : "pass"} the dashed line.`,
      ...(brackets.length > 0
        ? ["The best of a class lies on the solid black line at the end of its bar."]
        : []),
      ...remarksOnDigits(result),
      ...verdictsOf(result),
      ...partsOf(rivals),
      ...(copied.length > 0
        ? [`Copied from the saved file, and ${NOT_RECHECKED}: ${copied.join(", ")}.`]
        : []),
    ].join(" "),
    plot: {
      height: ROW * rivals.length,
      x: { ...x, domain: [values.some((value) => value < 0) ? x.domain[0] : 0, x.domain[1]] },
      y: axisOfNames("", rivals.map(nameOf)),
      figures: rivals.map(({ guarantee }) => (regret ? atMost : atLeast)(guarantee, { digits: DIGITS })),
      marks: [
        barX(rivals, { x: "guarantee", y: range(rivals.length), fill: colour, insetTop: 4, insetBottom: 4 }),
        ruleY(brackets, { y: "k", x1: "lower", x2: "upper", stroke: INK, strokeWidth: 2 }),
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
        {
          label: `${regret ? "Lower" : "Upper"} bound on the optimum`,
          colour: INK,
          weight: 1.5,
          shape: "line",
          dash: "4 3",
        },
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
