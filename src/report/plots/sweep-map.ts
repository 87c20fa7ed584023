import { dot, rect, type Markish } from "@observablehq/plot";
import type { SweepResult } from "../../sweep/result.js";
import type { SweepRow } from "../../sweep/row.js";
import { Rivals, winnerInWords } from "../sweep/rivals.js";
import { gapInWords, winnerSentence } from "../sweep/words.js";
import type { Axis } from "./axis.js";
import type { Figure } from "./chart.js";
import { GREY, INK, rampOver } from "./colours.js";
import type { Key, Legend } from "./legend.js";
import { axisOf, BOUND_COLUMNS, dataOf, gapColumns, STYLES } from "./sweep-axes.js";

const NO_VALUE: Key = { label: "no value", colour: GREY, shape: "area" };
const TIE_COLOUR = "#f0e442";

/** Each value's cell reaches halfway to its neighbours, as the axis measures that. */
function cellEdges(values: readonly number[], isLog: boolean): Map<number, number[]> {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const places = isLog ? sorted.map(Math.log) : sorted;
  return new Map(
    places.map((place, k) => {
      const [before, after] = [k > 0 ? place - places[k - 1] : 0, (places.at(k + 1) ?? place) - place];
      const alone = Math.abs(place) / 5 || 1;
      const edges = [place - (before || after || alone) / 2, place + (after || before || alone) / 2];
      return [sorted[k], isLog ? edges.map(Math.exp) : edges];
    }),
  );
}

/** Maps over two varied numbers: which mechanism wins, its gap to the optimum, and the optimum. */
export function mapCharts(sweep: SweepResult): Figure[] {
  const [{ rows }, rivals] = [sweep, new Rivals(sweep)];
  const axes = [0, 1].map((axis) => axisOf(sweep, axis));
  const edges = axes.map(({ type }, axis) =>
    cellEdges(
      rows.map(({ point }) => point[axis]),
      type === "log",
    ),
  );
  const [x, y] = axes.map((axis, k): Axis => {
    const ends = [...edges[k].values()].flat();
    return { ...axis, domain: [ends[0], ends[ends.length - 1]] };
  });
  const edge = (axis: number, which: number) => (row: SweepRow) => edges[axis].get(row.point[axis])?.[which];
  const map = (fill: (row: SweepRow) => string, legend: Legend, top?: Markish) => {
    const cells = rect(rows, {
      x1: edge(0, 0),
      x2: edge(0, 1),
      y1: edge(1, 0),
      y2: edge(1, 1),
      fill,
      shapeRendering: "crispEdges",
    });
    return { plot: { height: 290, x, y, marks: [cells, top] }, legend };
  };
  const heat = (label: string, value: (row: SweepRow) => number) => {
    const known = rows.map(value).filter(Number.isFinite);
    const ramp = rampOver(label, known, "viridis");
    const keys: Key[] = known.length < rows.length ? [NO_VALUE] : [];
    return map((row) => (Number.isFinite(value(row)) ? ramp.colour(value(row)) : GREY), { ramp, keys });
  };
  const { end, words } = rivals;
  const optimum: Figure = {
    name: "sweep-optimum",
    title: "The optimum",
    caption: `Each cell shows the proved ${end} bound at one solved point.`,
    ...heat(`${words.label}, ${end} bound`, (row) => row.optimum?.[end] ?? NaN),
    data: () => dataOf(sweep, BOUND_COLUMNS),
  };
  const menus = rivals.menus.map((menu): Figure => ({
    name: "sweep-menu",
    title: "The gap of the restricted menu",
    caption: gapInWords(sweep, "the menu that was found"),
    ...heat("Gap (% of the optimum)", (row) => rivals.percent(row, menu)),
    data: () => dataOf(sweep, gapColumns(rivals, menu)),
  }));
  if (rivals.field.length === 0) return [...menus, optimum];

  const keyOf = (winner: ReturnType<Rivals["winner"]>): Key => {
    if (winner === "tie") return { label: winnerInWords(winner), colour: TIE_COLOUR, shape: "area" };
    return winner ? { label: winner.label, colour: STYLES[winner.way].colour, shape: "area" } : NO_VALUE;
  };
  const present = new Set(rows.map((row) => rivals.winner(row)));
  const beaten = rows.filter((row) => rivals.percent(row) > 0);
  const keys = [...rivals.field, "tie" as const, undefined]
    .filter((winner) => present.has(winner))
    .map(keyOf);
  const winnerCell = (row: SweepRow) => {
    const winner = rivals.winner(row);
    return winner === "tie" ? winner : winner?.way;
  };
  if (beaten.length > 0) keys.push({ label: "the optimum beats them all", colour: INK, shape: "dot" });
  const r = Math.min(3, 80 / Math.max(edges[0].size, edges[1].size));
  const dots = dot(beaten, {
    x: ({ point }: SweepRow) => point[0],
    y: ({ point }: SweepRow) => point[1],
    r,
    fill: INK,
    stroke: "white",
    strokeWidth: r / 4,
  });
  return [
    {
      name: "sweep-winner",
      title: `Which ${rivals.classes.length > 0 ? "class" : "mechanism"} wins where`,
      caption: winnerSentence(rivals),
      ...map((row) => keyOf(rivals.winner(row)).colour, { keys }, dots),
      data: () => dataOf(sweep, [["winner", winnerCell], ...gapColumns(rivals)]),
    },
    {
      name: "sweep-gap",
      title: "The gap to the optimum",
      caption: `${gapInWords(sweep, rivals.leader)} Each cell shows the least that it can be.`,
      ...heat("Lower bound on the gap (% of the optimum)", (row) => rivals.percent(row)),
      data: () => dataOf(sweep, gapColumns(rivals)),
    },
    ...menus,
    optimum,
  ];
}
