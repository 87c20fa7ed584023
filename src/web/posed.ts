import { messageOf } from "../base/words.js";
import { itemNames } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { settingsOf } from "./fields.js";
import type { Read, Task } from "./messages.js";
import { withSet } from "./shapes.js";
import type { Work } from "./work.js";

/** What the work comes to: a task for the solver, or else a refusal. */
export interface Posed {
  readonly task?: Task;
  readonly refusal?: string;
  /** The problem with its parameters and fractions as they were written. */
  readonly written?: ProblemInput;
}

export function posedBy({ fields, set }: Work, { reading, refusal, written, items, options }: Read): Posed {
  const isMoved = set !== undefined && items.length === 2;
  const posed = { written: isMoved && written ? withSet(written, set) : written };
  if (!reading) return { ...posed, refusal };
  try {
    const problem = isMoved ? withSet(reading.problem, set) : reading.problem;
    const { buyers } = reading;
    const settings = settingsOf(fields, itemNames(problem), buyers !== undefined);
    return {
      ...posed,
      task: { problem, settings, buyers, posing: buyers && !isMoved ? options : undefined },
    };
  } catch (error) {
    return { ...posed, refusal: messageOf(error) };
  }
}
