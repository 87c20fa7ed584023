import { InputError } from "../../base/errors.js";
import { FieldError } from "../../base/words.js";
import { checkProblem } from "../../model/problem/check.js";
import {
  benchmarkOf,
  itemNames,
  type Objective,
  objectiveOf,
  type Problem,
  takesBenchmark,
} from "../../model/problem/problem.js";
import type { ProblemInput } from "../../model/problem/written.js";
import { boxIn } from "./box.js";
import { costsIn, groupsIn } from "./costs-and-groups.js";
import { repeated, type ChangeOptions } from "./options.js";
import { notesOnUnused, withValues } from "./parameter.js";
import { scaledFields } from "./scale.js";
import { cut, itemsUnder } from "./where.js";

/** A problem, and the same as it was written, if it has parameters or checking changed some of its numbers. */
export interface Reading {
  readonly problem: Problem;
  readonly written?: ProblemInput;
  /** What checking had to tell. */
  readonly remarks: readonly string[];
}

type Changes = ChangeOptions & { readonly objective?: Objective };

/** Checks a problem, and keeps what a sweep or a change must start from. */
export function readingOf(data: unknown): Reading {
  const remarks: string[] = [];
  const problem = checkProblem(data, remarks);
  // A sweep is resumed by a hash of its problem, which the order of a file's fields must not change.
  if (remarks.length === 0 && !problem.parameters) return { problem, remarks };
  const written = { ...(data as ProblemInput), ...(problem.items && { items: problem.items }) };
  return { problem, written, remarks };
}

/** Puts the flag that gave a field in the place of its path. `flags` lists paths, each with its flag. */
export function blamingFlags<T>(flags: readonly (readonly [path: string, flag: string])[], work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const flag = flags.find(([path]) => `${error.place}.`.startsWith(`${path}.`))?.[1];
    throw flag === undefined ? error : new InputError(`${flag}: ${error.reason}`);
  }
}

/** The paths of the parameters whose values are not the problem's own. */
function replacedPaths(own: ProblemInput["parameters"], values: ProblemInput["parameters"]): string[] {
  return Object.entries(values ?? {})
    .filter(([name, value]) => String(own?.[name]) !== String(value))
    .map(([name]) => `parameters.${name}`);
}

/** The remarks that checking the written form does not make again: those on how the items were named. */
function lasting({ written, remarks }: Reading): string[] {
  const again = written && remarks.length > 0 ? readingOf(written).remarks : [];
  return remarks.filter((remark) => !again.includes(remark));
}

/** The problem with other fields. What was known of its optimum does not carry over. */
function withFields(reading: Reading, fields: Partial<ProblemInput>): Reading {
  if (Object.keys(fields).length === 0) return reading;
  const entries = Object.entries({ ...(reading.written ?? reading.problem), ...fields, known: undefined });
  const next = readingOf(Object.fromEntries(entries.filter(([, value]) => value !== undefined)));
  return { ...next, remarks: [...lasting(reading), ...next.remarks] };
}

/** The changes to the parameters, the set and the objective. They settle the items' names. */
function reshaped(reading: Reading, options: Changes): Reading {
  const { problem, written = problem } = reading;
  const where = repeated(options.where);
  const parameters = withValues(written.parameters, options);
  const replaced = replacedPaths(written.parameters, parameters);
  const { set, paths } = cut(written.set, where);
  const { objective = objectiveOf(problem) } = options;
  const { benchmark = takesBenchmark({ objective }) ? problem.benchmark : undefined } = options;
  const flags = [
    ...paths.map((path) => [path, "--where"] as const),
    ...replaced.map((path) => [path, "--parameter"] as const),
    ["benchmark", "--benchmark"] as const,
  ];
  return blamingFlags(flags, () =>
    withFields(reading, {
      ...(replaced.length > 0 && { parameters }),
      ...(where.length > 0 && { items: itemsUnder(problem, where, parameters), set }),
      ...(objective !== objectiveOf(problem) && { objective }),
      ...(benchmarkOf({ benchmark }) !== benchmarkOf(problem) && { benchmark }),
    }),
  );
}

/** A problem that is no table's, with every value multiplied. A table's buyers are scaled before they pose theirs. */
export const scaled = (reading: Reading, { scale = 1 }: Changes): Reading =>
  scale === 1 ? reading : withFields(reading, scaledFields(reading.problem, scale));

/** The problem as the options change it, but for `scale`. */
export function changed(original: Reading, options: Changes): Reading {
  const reading = reshaped(original, options);
  const { problem, written = problem } = reading;
  const { costs, exclusive = [] } = options;
  const hasGroups = typeof exclusive === "string" || exclusive.length > 0;
  const flags = [
    ["costs", "--costs"],
    ["exclusive", "--exclusive"],
  ] as const;
  const last = blamingFlags(flags, () =>
    withFields(reading, {
      ...(costs !== undefined && { costs: costsIn(costs, itemNames(problem), written.costs) }),
      ...(hasGroups && { exclusive: groupsIn(exclusive, itemNames(problem)) }),
    }),
  );
  return { ...last, remarks: [...last.remarks, ...notesOnUnused(last.written ?? last.problem, options)] };
}

/** The problem that `box` or `where` states with no file. */
export function stated(options: Changes): Reading {
  const { box } = options;
  const parameters = withValues(undefined, options);
  const isOwn = (error: unknown): boolean => error instanceof FieldError && /^parameters\b/.test(error.place);
  const start = (flag: string, data: () => ProblemInput): Reading => {
    try {
      return readingOf(data());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const isText = error instanceof FieldError && (isOwn(error) || box === undefined);
      throw new InputError(
        `${isOwn(error) ? "--parameter" : flag}: ${isText ? error.reason : error.message}`,
      );
    }
  };
  const rest = { ...options, parameter: undefined };
  if (box !== undefined)
    return changed(
      scaled(
        start("--box", () => boxIn(box, parameters)),
        options,
      ),
      rest,
    );
  const { set } = cut(undefined, repeated(options.where));
  return changed(
    scaled(
      start("--where", () => ({ ...(parameters && { parameters }), set })),
      options,
    ),
    { ...rest, where: [] },
  );
}
