import { dot, line, ruleY } from "@observablehq/plot";
import { goalOf } from "../../game/game.js";
import type { Bracket, Result } from "../../model/result.js";
import { wordsFor } from "../objectives.js";
import type { Figure } from "./chart.js";
import { DASHES, INK, SERIES } from "./colours.js";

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
    ? " Nature's bound is drawn from the first round that has one."
    : "";
  const every = Math.ceil(rounds.length / 8);
  const x = {
    label: "Round",
    domain: [0.5, rounds.length + 0.5],
    ticks: rounds.map(({ round }) => round).filter((round) => round % every === 0),
  };
  const ends = ["lower", "upper"] as const;
  const bounds: Figure = {
    name: "bracket",
    title: "The two bounds",
    caption: `These are running estimates. Only the final bracket is proved.${late}`,
    plot: {
      x,
      y: { label: wordsFor(problem).measure, nice: true, grid: true },
      marginLeft: 72,
      marks: ends.map((y, k) => [
        line(rounds, { x: "round", y, stroke: SERIES[k], strokeDasharray: DASHES[k], strokeWidth: 2 }),
        dot(rounds, { x: "round", y, fill: SERIES[k] }),
      ]),
    },
    legend: {
      keys: ["Lower", "Upper"].map((label, k) => ({
        label,
        colour: SERIES[k],
        dash: DASHES[k],
        shape: "line",
      })),
    },
    data: () => ({
      header: ["round", "lower (estimate)", "upper (estimate)"],
      rows: rounds.map(({ round, lower, upper }) => [round, lower, upper]),
    }),
  };
  const open = rounds.filter(({ width }) => width > 0 && width < Infinity);
  if (open.length < 2) return [bounds];
  const powers = [...open.map(({ width }) => width), ...(tolerance > 0 ? [tolerance] : [])].map(Math.log10);
  const [least, most] = [Math.ceil(Math.min(...powers)) - 1, Math.floor(Math.max(...powers)) + 1];
  const width: Figure = {
    name: "bracket-width",
    title: "The width between them",
    caption: "Running estimates, on a logarithmic scale.",
    plot: {
      x,
      y: {
        label: "Upper less lower",
        type: "log",
        domain: [10 ** least, 10 ** most],
        ticks: Array.from({ length: most - least + 1 }, (_, k) => 10 ** (least + k)),
        tickFormat: (y: number) => y.toExponential(0),
        grid: true,
      },
      marks: [
        ruleY(tolerance > 0 ? [tolerance] : [], { stroke: INK, strokeDasharray: "4 3" }),
        line(open, { x: "round", y: "width", stroke: SERIES[0], strokeWidth: 2 }),
        dot(open, { x: "round", y: "width", fill: SERIES[0] }),
      ],
    },
    legend: { keys: tolerance > 0 ? [{ label: "Tolerance", colour: INK, shape: "line", dash: "4 3" }] : [] },
    data: () => ({
      header: ["round", "width (estimate)", "tolerance"],
      rows: open.map(({ round, width }) => [round, width, tolerance]),
    }),
  };
  return [bounds, width];
}
