import { InputError } from "../../base/errors.js";
import { FieldError, ordinal, quote } from "../../base/words.js";
import { Parameters } from "../../model/problem/parameters.js";
import type { Numeral, ProblemInput } from "../../model/problem/written.js";
import { entriesOf } from "./entries.js";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function endOf(text: string, parameters: Parameters): Numeral | undefined {
  if (NUMBER.test(text)) return Number(text);
  try {
    parameters.read(text, "");
    return text;
  } catch (error) {
    if (error instanceof FieldError && error.place === "") return undefined;
    throw error;
  }
}

/** The box of a range per item, such as `0.01:1,0.5:1` or `tea=2:12,jam=4:12`. An end may use the parameters. */
export function boxIn(text: string, parameters?: ProblemInput["parameters"]): ProblemInput {
  const entries = entriesOf(text);
  const known = new Parameters(parameters);
  const ranges = entries.map((entry, j) => {
    const ends = entry.value.split(":").map((end) => endOf(end.trim(), known));
    const range = `the ${ordinal(j)} range ${quote(entry.text)}`;
    if (ends.length !== 2 || !ends.every((end) => end !== undefined))
      throw new InputError(`${range} is not LOWER:UPPER; write a box as 0.01:1,0.5:1 or tea=2:12,jam=4:12`);
    if ((entry.name === undefined) !== (entries[0].name === undefined))
      throw new InputError(`${range} is unlike the first; name every item or none`);
    return ends;
  });
  const [lower, upper] = [0, 1].map((end) => ranges.map((range) => range[end]));
  const items = entries.flatMap(({ name }) => name ?? []);
  return {
    ...(items.length > 0 && { items }),
    ...(parameters && { parameters }),
    set: { type: "box", lower, upper },
  };
}
