import * as z from "zod";
import { LIMITS } from "../../base/limits.js";
import { quote, refuse, suggestion } from "../../base/words.js";
import type { Numeral } from "./written.js";

const KINDS: Partial<Record<string, string>> = {
  array: "a list",
  tuple: "a list",
  boolean: "true or false",
  int: "a whole number",
  number: "a finite number",
  object: "an object",
  record: "an object",
  string: "text",
};

interface Fault {
  readonly path: number[];
  readonly message: string;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function expected(kind: string, value: unknown): string {
  return value === undefined ? `missing; expected ${kind}` : `expected ${kind}, found ${quote(value)}`;
}

/** The first thing that keeps `value` from being numbers nested in lists `depth` deep. */
function numbersFault(value: unknown, depth: number, limit: number, orText: boolean): Fault | undefined {
  if (depth === 0) {
    if (orText && typeof value === "string") return undefined;
    if (typeof value !== "number" || !Number.isFinite(value)) {
      return { path: [], message: expected("a finite number", value) };
    }
    if (Math.abs(value) <= limit) return undefined;
    return { path: [], message: `${value} is larger in size than the limit of ${limit}` };
  }
  if (!Array.isArray(value)) {
    return { path: [], message: expected(depth === 1 ? "a list of numbers" : "a list of rows", value) };
  }
  for (let i = 0; i < value.length; i++) {
    const fault = numbersFault(value[i], depth - 1, limit, orText);
    if (fault) return { ...fault, path: [i, ...fault.path] };
  }
  return undefined;
}

/**
 * Finite numbers nested in lists `depth` deep. `z.array` would copy every number and collect an issue for each bad
 * one, which overflows the stack on large input. With `orText`, any text passes here, and `Numerals` reads it.
 */
export function numbers<T>(depth: number, limit: number = LIMITS.magnitude, orText = false): z.ZodType<T> {
  return z.custom<T>().check(({ value, issues }) => {
    const fault = numbersFault(value, depth, limit, orText);
    if (fault) issues.push({ code: "custom", input: value, ...fault });
  });
}

const numerals = <T>(depth: number): z.ZodType<T> => numbers<T>(depth, LIMITS.magnitude, true);
const NUMERAL = { type: ["number", "string"] };

export const scalar = numerals<Numeral>(0).meta(NUMERAL);
export const vector = numerals<readonly Numeral[]>(1).meta({ type: "array", items: NUMERAL });
export const matrix = numerals<readonly (readonly Numeral[])[]>(2).meta({
  type: "array",
  items: { type: "array", items: NUMERAL },
});

/** A number, or a list of them. */
export const centres = z
  .custom<Numeral | readonly Numeral[]>()
  .check(({ value, issues }) => {
    const fault = numbersFault(value, Number(Array.isArray(value)), LIMITS.magnitude, true);
    if (fault) issues.push({ code: "custom", input: value, ...fault });
  })
  .meta({ type: [...NUMERAL.type, "array"], items: NUMERAL });

/** An expression, or a weight per item. */
export const quantity = z
  .custom<string | readonly Numeral[]>()
  .check(({ value, issues }) => {
    if (typeof value === "string") return;
    const fault = Array.isArray(value)
      ? numbersFault(value, 1, LIMITS.magnitude, true)
      : { path: [], message: expected("an expression or a list of weights", value) };
    if (fault) issues.push({ code: "custom", input: value, ...fault });
  })
  .meta({ type: ["string", "array"], items: NUMERAL });

/** A list that reports only its first bad entry, however many there are. */
export function listOf<T>(entry: z.ZodType<T>): z.ZodType<T[]> {
  const upToFirstFault = (value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    const bad = value.findIndex((element) => !entry.safeParse(element).success);
    return bad < 0 ? value : value.slice(0, bad + 1);
  };
  return z.preprocess(upToFirstFault, z.array(entry));
}

/** An object that refuses other fields, and suggests the one that was meant. */
export function fields<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? `${quote(issue.keys[0])} is not a field; ${suggestion(issue.keys[0], Object.keys(shape))}`
        : undefined,
  });
}

function unknownChoice(value: unknown, choices: readonly unknown[]): string {
  // Custom sets hold code, so they are not offered to someone who is writing a file.
  const offered = choices.filter((c): c is string | number => c !== "custom" && c !== undefined);
  return `${value === undefined ? "missing" : `${quote(value)} is not known`}; ${suggestion(value, offered)}`;
}

function inWords(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "invalid_type":
      return expected(KINDS[issue.expected] ?? issue.expected, issue.input);
    case "invalid_value":
      return unknownChoice(issue.input, issue.values);
    case "invalid_union":
      return isRecord(issue.input) && "options" in issue && Array.isArray(issue.options)
        ? unknownChoice(issue.input.type, issue.options)
        : `${quote(issue.input)} is not allowed here`;
    case "too_small":
      return issue.origin === "number"
        ? `${quote(issue.input)} is below ${issue.minimum}`
        : "must not be empty";
    default:
      return undefined;
  }
}

/** `data` as `schema` describes it, or an `InputError` about its first fault. */
export function checkShape<T>(schema: z.ZodType<T>, data: unknown): T {
  const outcome = schema.safeParse(data, { error: inWords });
  if (outcome.success) return outcome.data;
  // A misspelt field also leaves the right one missing, and the misspelling is the cause.
  const { issues } = outcome.error;
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const field = issue.code === "unrecognized_keys" && /^\w{1,60}$/.test(issue.keys[0]) ? [issue.keys[0]] : [];
  return refuse([...issue.path.map(String), ...field].join("."), issue.message);
}
