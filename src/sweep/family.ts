import { InputError } from "../base/errors.js";
import { seededRandom } from "../base/random.js";
import { FLOAT } from "../base/tolerances.js";
import { range, smallest } from "../base/vector.js";
import { FieldError, suggestion } from "../base/words.js";
import { goalOf } from "../game/game.js";
import { costsOf } from "../model/problem/costs.js";
import { Parameters } from "../model/problem/parameters.js";
import type { Problem } from "../model/problem/problem.js";
import { randomPolytope } from "../model/problem/random-polytope.js";
import { Numerals, plainProblem, type ProblemInput } from "../model/problem/written.js";
import { MECHANISMS, type Bracket, type Result } from "../model/result.js";
import { gapOf } from "./gap.js";

/** The columns that every sweep's file has, after those that say which point it is. */
export const BASIC_COLUMNS = ["lower", "upper", ...MECHANISMS, "status", "error"] as const;

/** With those that a file from an earlier release lacks. */
export const OUTCOME_COLUMNS = [...BASIC_COLUMNS, "theorem", "gap_lower", "gap_upper"] as const;

/** Far more than one machine solves in a day, and few enough to list. */
export const MOST_POINTS = 1_000_000;

/** One number of a problem, and the values that it takes. */
export interface Variation {
  /** Such as `set.lower.0`, or a parameter's name. An item's name may stand for its index. */
  readonly path: string;
  readonly from: number;
  readonly to: number;
  readonly count: number;
  /** Even steps (default), or equal ratios. */
  readonly spacing?: "even" | "log";
}

/** A list of problems, described by plain data so that it can be sent to a thread. */
export type Family =
  | { readonly type: "varied"; readonly problem: ProblemInput; readonly variations: readonly Variation[] }
  | {
      readonly type: "random";
      readonly count: number;
      readonly items: readonly [least: number, most: number];
      readonly seed: number;
    };

/** A member of a family: a value for each of its `pointColumns`. */
export type Point = readonly number[];

export type Cell = string | number | null;

export function pointColumns(family: Family): string[] {
  return family.type === "random" ? ["seed", "items"] : family.variations.map(({ path }) => path);
}

function valuesOf({ from, to, count, spacing }: Variation): number[] {
  // Digits this far below the larger end are noise: a tenth step is 0.3, not 0.30000000000000004.
  const noise = FLOAT.digit * Math.max(Math.abs(from), Math.abs(to));
  return range(count).map((i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const share = i / (count - 1);
    const value = spacing === "log" ? from * (to / from) ** share : from + share * (to - from);
    return spacing !== "log" && Math.abs(value) < noise ? 0 : Number(value.toPrecision(14));
  });
}

function isNumeral(node: unknown, { parameters }: ProblemInput): boolean {
  if (typeof node !== "string") return typeof node === "number";
  try {
    new Parameters(parameters).read(node, "");
    return true;
  } catch (error) {
    if (error instanceof FieldError) return false;
    throw error;
  }
}

/** The steps of a path. One into a set that `--where` has cut may go on as if it had not. */
export function keysOf(path: string, { parameters = {}, set }: ProblemInput): string[] {
  const keys = path.split(".");
  if (keys.length === 1 && Object.hasOwn(parameters, path)) return ["parameters", path];
  const isCut = set.type === "intersection" && set.sets.at(-1)?.type === "constraints";
  return isCut && keys[0] === "set" && keys.length > 1 && keys[1] !== "sets"
    ? keys.toSpliced(1, 0, "sets", "0")
    : keys;
}

/** A copy of `node` with another number at the path. Only the objects along the path are copied. */
function replaced(
  node: unknown,
  keys: string[],
  depth: number,
  value: number,
  problem: ProblemInput,
): unknown {
  const { items: names = [], parameters = {} } = problem;
  const refuse = (cause: string): never => {
    const place = keys.slice(0, depth).join(".") || "the problem";
    throw new InputError(`cannot vary ${keys.join(".")}: ${place} ${cause}`);
  };
  if (depth === keys.length) {
    if (isNumeral(node, problem)) return value;
    return refuse(Array.isArray(node) ? "is a list; add an index, such as .0" : "is not a number");
  }
  const key = keys[depth];
  if (Array.isArray(node)) {
    const perItem = depth === keys.length - 1 && node.length === names.length;
    const index = /^\d+$/.test(key) ? Number(key) : perItem ? names.indexOf(key) : -1;
    if (index < 0 || index >= node.length) refuse(`has the entries 0 to ${node.length - 1}, not "${key}"`);
    return node.with(index, replaced(node[index], keys, depth + 1, value, problem));
  }
  if (typeof node !== "object" || node === null) return refuse(`has no parts, so no "${key}"`);
  const field = Object.entries(node).find(([name]) => name === key);
  if (!field && keys.length === 1) {
    const own = Object.keys(parameters);
    refuse(`has no parameter "${key}"; ${own.length > 0 ? suggestion(key, own) : "--parameter gives one"}`);
  }
  if (!field) return refuse(`has no "${key}", only ${Object.keys(node).join(", ")}`);
  return { ...node, [key]: replaced(field[1], keys, depth + 1, value, problem) };
}

/** A path and, if it leads into an ellipsoid's matrix, which must stay symmetric, the one across the diagonal. */
function withMirror(keys: string[], { items = [] }: ProblemInput): string[][] {
  if (keys[0] !== "set" || keys.at(-3) !== "shape") return [keys];
  const [i, j] = keys.slice(-2);
  return [keys, [...keys.slice(0, -2), /^\d+$/.test(j) ? j : String(items.indexOf(j)), i]];
}

function writtenAt({ problem, variations }: Extract<Family, { type: "varied" }>, point: Point): ProblemInput {
  const changes = variations.flatMap(({ path }, k) =>
    withMirror(keysOf(path, problem), problem).map((keys) => ({ keys, value: point[k] })),
  );
  // Costs that are not stated are 0, and may be varied like any others.
  const lacksCosts = !problem.costs && changes.some(({ keys }) => keys[0] === "costs");
  return changes.reduce(
    (varied, { keys, value }) => replaced(varied, keys, 0, value, problem) as ProblemInput,
    lacksCosts ? { ...problem, costs: costsOf(plainProblem(problem, [])) } : problem,
  );
}

/** The problem at a point as a file of its own: its parameters still reach all that uses them, and it claims no optimum. */
export function standaloneAt(family: Family, point: Point): ProblemInput {
  if (family.type === "random") return problemAt(family, point);
  const fields = Object.entries(writtenAt(family, point)).filter(([field]) => field !== "known");
  return Object.fromEntries(fields) as ProblemInput;
}

/** The problem at a point. It need not be valid: a varied lower bound may pass the upper one. */
export function problemAt(family: Family, point: Point): Problem {
  if (family.type === "random") return randomPolytope(point[1], point[0]);
  // Texts are worked out only now: a row is varied in its own units, and a parameter reaches all that uses it.
  return plainProblem(writtenAt(family, point), []);
}

/** Whether some cost differs between the ends of a variation. */
export function variesCosts(family: Extract<Family, { type: "varied" }>): boolean {
  const first = family.variations.map(({ from }) => from);
  const costsAt = (point: Point): string => {
    const { costs = [], parameters } = writtenAt(family, point);
    try {
      return String(new Numerals(new Parameters(parameters)).vector(costs, "costs"));
    } catch (error) {
      // Such a point fails on its own, with this reason in its row.
      if (error instanceof FieldError) return error.message;
      throw error;
    }
  };
  return family.variations.some(({ to }, k) => costsAt(first.with(k, to)) !== costsAt(first));
}

function checkSize(size: number): void {
  if (size > MOST_POINTS) throw new InputError(`the sweep has ${size} points; the limit is ${MOST_POINTS}`);
}

/** Every point, with the last variation changing fastest. Refuses a path that leads to no number. */
export function pointsOf(family: Family): Point[] {
  if (family.type === "random") {
    checkSize(family.count);
    const [least, most] = family.items;
    // Drawn seeds, not consecutive ones, keep the families of neighbouring seeds from sharing their members.
    const random = seededRandom(family.seed);
    return range(family.count).map((i) => [Math.floor(random() * 2 ** 32), least + (i % (most - least + 1))]);
  }
  const { variations } = family;
  checkSize(variations.reduce((size, { count }) => size * count, 1));
  // Two spellings of one place give the same problem whatever the first one's value.
  const probes = [0, 1].map((first) =>
    JSON.stringify(
      writtenAt(
        family,
        variations.map((_, k) => (k ? 0 : first)),
      ),
    ),
  );
  if (probes[0] === probes[1]) throw new InputError(`${variations[0].path} is varied twice`);
  return variations
    .map(valuesOf)
    .reduce<Point[]>((points, values) => points.flatMap((point) => values.map((x) => [...point, x])), [[]]);
}

/** Part `index`, from 1, of `count` consecutive parts. Put end to end, the parts are the whole. */
export function shardOf<T>(list: readonly T[], index: number, count: number): T[] {
  const edge = (i: number): number => Math.floor((i * list.length) / count);
  return list.slice(edge(index - 1), edge(index));
}

/** The cells under `OUTCOME_COLUMNS` of a solved point. */
export function solvedCells({ problem, optimum, mechanisms, status, structure }: Result): Cell[] {
  const rated = MECHANISMS.map((name) => mechanisms[name]);
  const gaps = rated.flatMap((one) => (one ? [gapOf(one, optimum, goalOf(problem).sense < 0)] : []));
  const least = (side: keyof Bracket) => (gaps.length > 0 ? smallest(gaps.map((gap) => gap[side])) : null);
  return [
    optimum.lower,
    optimum.upper,
    ...rated.map((one) => one?.guarantee ?? null),
    status,
    null,
    structure.theorem ?? (structure.kind === "unchecked" ? null : structure.kind),
    least("lower"),
    least("upper"),
  ];
}

/** The cells under `OUTCOME_COLUMNS` of a point that could not be solved. */
export function failedCells(reason: string): Cell[] {
  return OUTCOME_COLUMNS.map((column) =>
    column === "status" ? "failed" : column === "error" ? reason : null,
  );
}
