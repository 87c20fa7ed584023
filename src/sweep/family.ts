import { InputError } from "../base/errors.js";
import { seededRandom } from "../base/random.js";
import { FLOAT } from "../base/tolerances.js";
import { clamp, range } from "../base/vector.js";
import { FieldError, suggestion } from "../base/words.js";
import { costsOf } from "../model/problem/costs.js";
import { Parameters } from "../model/problem/parameters.js";
import type { Problem } from "../model/problem/problem.js";
import { randomPolytope } from "../model/problem/random-polytope.js";
import { Numerals, plainProblem, type ProblemInput } from "../model/problem/written.js";

/** Far more than one machine solves in a day, and few enough to list. */
export const MOST_POINTS = 1_000_000;

/** A search gives a number so many digits of its range, which keeps the problems that it finds short enough to quote. */
const SEARCH_DIGITS = 4;

/** One number of a problem, and the range in which it varies. */
export interface Range {
  /** Such as `set.lower.0`, or a parameter's name. An item's name may stand for its index. */
  readonly path: string;
  readonly from: number;
  readonly to: number;
  /** Even steps (default), or equal ratios. */
  readonly spacing?: "even" | "log";
}

/** A range, and how many values are taken from it. */
export interface Variation extends Range {
  readonly count: number;
}

/** A list of problems, described by plain data so that it can be sent to a thread. */
export type Family =
  | { readonly type: "varied"; readonly problem: ProblemInput; readonly variations: readonly Variation[] }
  | {
      readonly type: "search";
      readonly problem: ProblemInput;
      readonly variations: readonly Range[];
      readonly evaluations: number;
      readonly seed: number;
    }
  | {
      readonly type: "random";
      readonly count: number;
      readonly items: readonly [least: number, most: number];
      readonly seed: number;
    };

type OfOneProblem = Exclude<Family, { type: "random" }>;

/** A member of a family: a value for each of its `pointColumns`. */
export type Point = readonly number[];

export function pointColumns(family: Family): string[] {
  return family.type === "random" ? ["seed", "items"] : family.variations.map(({ path }) => path);
}

const along = ({ from, to, spacing }: Range, share: number): number =>
  spacing === "log" ? from * (to / from) ** share : from + share * (to - from);

/** A short decimal at about this share of a range. */
export function valueIn(bounds: Range, share: number): number {
  const [{ from, to, spacing }, value] = [bounds, along(bounds, share)];
  const width = spacing === "log" ? Math.min(value, Math.abs(to - from)) : Math.abs(to - from);
  const step = 10 ** (Math.ceil(Math.log10(width)) - SEARCH_DIGITS);
  const rounded = step > 0 ? Number((Math.round(value / step) * step).toPrecision(14)) : value;
  return clamp(rounded, Math.min(from, to), Math.max(from, to));
}

function valuesOf(variation: Variation): number[] {
  const { from, to, count, spacing } = variation;
  // Digits this far below the larger end are noise: a tenth step is 0.3, not 0.30000000000000004.
  const noise = FLOAT.digit * Math.max(Math.abs(from), Math.abs(to));
  return range(count).map((i) => {
    if (i === 0 || i === count - 1) return i === 0 ? from : to;
    const value = along(variation, i / (count - 1));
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

function writtenAt({ problem, variations }: OfOneProblem, point: Point): ProblemInput {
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
export function variesCosts(family: OfOneProblem): boolean {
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

/** Refuses a path that leads to no number, or to the same one as a later path. */
export function checkPaths(family: OfOneProblem): void {
  const zeros = family.variations.map(() => 0);
  // Two spellings of one place give the same problem whatever the first one's value.
  const [plain, ...probes] = [zeros, ...zeros.map((_, k) => zeros.with(k, 1))].map((point) =>
    JSON.stringify(writtenAt(family, point)),
  );
  if (probes.includes(plain))
    throw new InputError(`${family.variations[probes.indexOf(plain)].path} is varied twice`);
}

/** Every point, with the last variation changing fastest. Refuses a path that leads to no number. */
export function pointsOf(family: Exclude<Family, { type: "search" }>): Point[] {
  if (family.type === "random") {
    checkSize(family.count);
    const [least, most] = family.items;
    // Drawn seeds, not consecutive ones, keep the families of neighbouring seeds from sharing their members.
    const random = seededRandom(family.seed);
    return range(family.count).map((i) => [Math.floor(random() * 2 ** 32), least + (i % (most - least + 1))]);
  }
  const { variations } = family;
  checkSize(variations.reduce((size, { count }) => size * count, 1));
  checkPaths(family);
  return variations
    .map(valuesOf)
    .reduce<Point[]>((points, values) => points.flatMap((point) => values.map((x) => [...point, x])), [[]]);
}

/** Part `index`, from 1, of `count` consecutive parts. Put end to end, the parts are the whole. */
export function shardOf<T>(list: readonly T[], index: number, count: number): T[] {
  const edge = (i: number): number => Math.floor((i * list.length) / count);
  return list.slice(edge(index - 1), edge(index));
}
