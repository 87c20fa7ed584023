import { dot, geo, line, link, type Markish } from "@observablehq/plot";
import { range, type Vector } from "../../base/vector.js";
import type { Explanation } from "../../model/explanation.js";
import { NEEDS, objectiveOf, type Problem } from "../../model/problem/problem.js";
import type { Result } from "../../model/result.js";
import { roundNearest } from "../numbers.js";
import { wordsFor } from "../objectives.js";
import { capital, counted, valueLabel } from "../words.js";
import type { Data } from "./chart.js";
import { INK, NATURE, paler, SERIES, SET_FILL } from "./colours.js";
import type { Plane } from "./layout.js";
import type { Key } from "./legend.js";
import type { Outline, Point, Polygon } from "./outline.js";
import { sameScale } from "./same-scale.js";

interface Patch {
  readonly polygon: Polygon;
  readonly colour: string;
}

/** Marks with their part of the legend, and of the plot's data. */
export interface Layer {
  readonly marks: readonly Markish[];
  readonly keys: readonly Key[];
  readonly series: string;
  /** Polygons, paths or single points, with a figure for each corner where they have one. */
  readonly shapes: readonly { readonly corners: readonly Vector[]; readonly figures?: Vector }[];
}

const EMPTY: Layer = { marks: [], keys: [], series: "", shapes: [] };

const shape = (polygon: Polygon) => ({ type: "Polygon", coordinates: [[...polygon, polygon[0]]] });

/** Coloured polygons. Segments and points are drawn thick, or they would show no colour, and a pale point needs its edge. */
export function patchMarks(patches: readonly Patch[], border?: string): Markish[] {
  const having = (corners: number) =>
    patches.filter(({ polygon }) => Math.min(polygon.length, 3) === corners);
  const at = (corner: number, axis: number) => (patch: Patch) => patch.polygon[corner][axis];
  return [
    // An outline in the patch's own colour hides the seams between neighbours.
    geo(having(3), {
      geometry: (patch: Patch) => shape(patch.polygon),
      fill: "colour",
      stroke: border ?? "colour",
      strokeWidth: 0.6,
      strokeLinejoin: "round",
    }),
    link(having(2), {
      x1: at(0, 0),
      y1: at(0, 1),
      x2: at(1, 0),
      y2: at(1, 1),
      stroke: "colour",
      strokeWidth: 9,
      strokeLinecap: "butt",
    }),
    dot(having(1), {
      x: at(0, 0),
      y: at(0, 1),
      fill: "colour",
      stroke: INK,
      strokeWidth: 0.5,
      r: having(1).length > 60 ? 2.5 : 7,
    }),
  ];
}

export function borderMark(pieces: readonly Polygon[]): Markish {
  return geo(pieces.filter((piece) => piece.length > 2).map(shape), { stroke: INK, strokeWidth: 1 });
}

export function setLayer(pieces: readonly Polygon[]): Layer {
  const colour = (polygon: Polygon) => (polygon.length > 2 ? SET_FILL : paler(SERIES[4]));
  const last = pieces.at(-1) ?? [];
  return {
    marks: [
      ...patchMarks(pieces.map((polygon) => ({ polygon, colour: colour(polygon) }))),
      borderMark(pieces),
    ],
    keys: [{ label: "The set", colour: colour(last), shape: last.length === 1 ? "dot" : "area" }],
    series: "set",
    shapes: pieces.map((corners) => ({ corners })),
  };
}

/** What the buyers' distribution is called. Where the problem gives the probabilities, it is no worst case. */
export const distributionIn = (problem: Problem): string =>
  NEEDS[objectiveOf(problem)] === "probabilities" ? "distribution of the buyers" : "worst-case distribution";

const SUPPORT = "Support of the worst-case distribution";

/** Beyond this many, nature's least likely buyers are left out. */
const MOST_BUYERS = 150;

/** A path that starts at a dot. */
const pathMarks = (points: readonly Point[]): Markish[] => [
  line(points, { stroke: "white", strokeWidth: 4.5 }),
  line(points, { stroke: NATURE, strokeWidth: 2.5 }),
  dot(points.slice(0, 1), { fill: NATURE, stroke: "white", r: 4.5 }),
];

/** Nature's path as its phases have it, with a mark at each change and a ring around the last atom. */
function phasesLayer({ phases, atom }: Explanation, [i, j]: Outline["items"]): Layer {
  const points = [...phases.map(({ start }) => start), atom.values].map((v): Point => [v[i], v.at(j) ?? 0]);
  const last = points.slice(-1);
  const label = `Its last atom, with a probability of about ${roundNearest(atom.chance, 3)}`;
  return {
    marks: [
      ...pathMarks(points),
      dot(points.slice(1), { fill: NATURE, stroke: "white", r: 3 }),
      ["white", INK].map((stroke, k) => dot(last, { r: 6, stroke, strokeWidth: 4 - 2 * k })),
    ],
    keys: [
      { label: `${SUPPORT}, with a dot between its estimated phases`, colour: NATURE, shape: "line" },
      { label, colour: INK, shape: "ring" },
    ],
    series: "nature",
    shapes: [{ corners: points }, { corners: last, figures: [atom.chance] }],
  };
}

/** Nature's strategy as seen on two items. Between knots its path is straight, so the line is exact. */
export function natureLayer({ nature, problem, explanation }: Result, [i, j]: Outline["items"]): Layer {
  if (!nature) return EMPTY;
  if (explanation && nature.type === "path") return phasesLayer(explanation, [i, j]);
  const points = nature.points.map((v): Point => [v[i], v.at(j) ?? 0]);
  if (nature.type === "points") {
    const chances = nature.probabilities;
    const likely = range(points.length)
      .filter((k) => chances[k] > 0)
      .sort((a, b) => chances[b] - chances[a]);
    const shown = likely.slice(0, MOST_BUYERS);
    const r = {
      value: (k: number) => Math.max(2, 6 * Math.sqrt(chances[k] / chances[shown[0]])),
      scale: null,
    };
    const some =
      shown.length < likely.length
        ? ` (the largest ${shown.length} of ${counted(likely.length, "atom")})`
        : "";
    const label = `${capital(distributionIn(problem))}, sized by probability${some}`;
    const place = { x: (k: number) => points[k][0], y: (k: number) => points[k][1] };
    return {
      marks: [dot(shown, { ...place, r, fill: NATURE, stroke: "white", strokeWidth: 0.6 })],
      keys: [{ label, colour: NATURE, shape: "dot" }],
      series: "nature",
      shapes: likely.map((k) => ({ corners: [points[k]], figures: [chances[k]] })),
    };
  }
  const end = wordsFor(problem).revenue === "profit" ? "no surplus" : "the origin";
  const label = nature.type === "path" ? SUPPORT : `Buyers down to ${end}`;
  return {
    marks: pathMarks(points),
    keys: [{ label, colour: NATURE, shape: "line" }],
    series: "nature",
    shapes: [{ corners: points }],
  };
}

export function worstLayer({ menu }: Result): Layer {
  if (!menu?.worst) return EMPTY;
  return {
    marks: ["white", NATURE].map((stroke, k) => dot([menu.worst], { r: 6, stroke, strokeWidth: 4 - 2 * k })),
    keys: [{ label: "Worst case for the menu", colour: NATURE, shape: "ring" }],
    series: "worst buyer",
    shapes: [{ corners: [menu.worst] }],
  };
}

/** The axes of a picture of the set. */
export function valueAxes({ items, pieces }: Outline, names: readonly string[]): Plane {
  const [x, y] = items.map((j, axis) => ({
    label: valueLabel(names.at(j) ?? ""),
    values: pieces.flat().map((v) => v[axis]),
  }));
  return sameScale(x, y);
}

/** The corners of some layers' shapes, a row for each. `figure` names the number that goes with them. */
export function layerData(
  { items }: Outline,
  names: readonly string[],
  layers: readonly Layer[],
  figure: string,
): Data {
  const shown = items.filter((j) => j < names.length);
  return {
    header: ["series", "part", ...shown.map((j) => `value of ${names[j]}`), figure],
    rows: layers.flatMap(({ series, shapes }) =>
      shapes.flatMap(({ corners, figures }, part) =>
        corners.map((v, k) => [series, part + 1, ...v.slice(0, shown.length), figures?.[k] ?? ""]),
      ),
    ),
  };
}

export function omission({ omitted, pieces }: Outline): string {
  return omitted > 0
    ? ` Only ${pieces.length} of ${counted(omitted + pieces.length, "point")} are drawn.`
    : "";
}
