import { dot, line, ruleY } from "@observablehq/plot";
import { goalOf } from "../../game/game.js";
import type { Bracket, Result } from "../../model/result.js";
import { wordsFor } from "../objectives.js";
import { type Axis, axisOver } from "./axis.js";
import type { Figure } from "./chart.js";
import { INK, SERIES } from "./colours.js";

/**
 * The rounds, with NaN for nature's bound while that is only the buyer's whole value. A union begins so, and such a
 * bound would set the scale of the plot.
 */
function roundsOf({ history, problem, optimum }: Result): (Bracket & { round: number; width: number })[] {
  const { floors, sense } = goalOf(problem);
  const whole = floors.unit({ low: 0, top: Infinity });
  return history.map((entry, k) => {
    const lower = sense < 0 && entry.lower <= 0 && optimum.lower > 0 ? NaN : entry.lower;
    const upper = entry.upper >= whole && optimum.upper < whole ? NaN : entry.upper;
    return { round: k + 1, lower, upper, width: upper - lower };
  });
}

/** The bracket round by round, and its width. */
export function historyCharts(result: Result): Figure[] {
  const { problem, tolerance } = result;
  const rounds = roundsOf(result);
  if (rounds.length === 0) return [];
  const late = rounds.some(({ width }) => Number.isNaN(width))
    ? " A bound is drawn from the first round that has one."
    : "";
  const x: Axis = { label: "Round of the solver", domain: [0.5, rounds.length + 0.5], counts: true };
  const ends = ["lower", "upper"] as const;
  const bounds: Figure = {
    name: "bracket",
    title: "The bounds on the optimum, round by round",
    caption: `These are running estimates. Only the final bracket is proved.${late}`,
    plot: {
      x,
      y: axisOver(
        wordsFor(problem).measure,
        rounds.flatMap(({ lower, upper }) => [lower, upper]),
        { grid: true },
      ),
      marks: [
        ends.map((y, k) => line(rounds, { x: "round", y, stroke: SERIES[k], strokeWidth: 1.5 })),
        // Where the bounds have met, the dot of one lies in the ring of the other.
        dot(rounds, { x: "round", y: "upper", stroke: SERIES[1], strokeWidth: 2, fill: "white", r: 5 }),
        dot(rounds, { x: "round", y: "lower", fill: SERIES[0], r: 3 }),
      ],
    },
    legend: {
      keys: [
        { label: "Lower bound", colour: SERIES[0], shape: "dot" },
        { label: "Upper bound", colour: SERIES[1], shape: "ring" },
      ],
    },
    data: () => ({
      header: ["round", "lower (estimate)", "upper (estimate)"],
      rows: rounds.map(({ round, lower, upper }) => [round, lower, upper]),
    }),
  };
  const open = rounds.filter(({ width }) => width > 0 && width < Infinity);
  if (open.length < 2) return [bounds];
  const width: Figure = {
    name: "bracket-width",
    title: "The distance between the bounds",
    caption: "These are running estimates, on a logarithmic scale.",
    plot: {
      x,
      y: axisOver("Upper bound − lower bound", [tolerance, ...open.map(({ width }) => width)], {
        type: "log",
        grid: true,
      }),
      marks: [
        ruleY(tolerance > 0 ? [tolerance] : [], { stroke: INK, strokeDasharray: "4 3" }),
        line(open, { x: "round", y: "width", stroke: SERIES[0], strokeWidth: 2 }),
        dot(open, { x: "round", y: "width", fill: SERIES[0] }),
      ],
    },
    legend: {
      keys: tolerance > 0 ? [{ label: "Tolerance", colour: INK, shape: "line", dash: "4 3", weight: 1 }] : [],
    },
    data: () => ({
      header: ["round", "width (estimate)", "tolerance"],
      rows: open.map(({ round, width }) => [round, width, tolerance]),
    }),
  };
  return [bounds, width];
}
