import { distance } from "fastest-levenshtein";
import { InputError } from "./errors.js";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const COUNTS = "no one two three four five six seven eight nine ten".split(" ");
const QUOTED_LENGTH = 60;
const LISTED = 12;

/** A position from 0 in words: `first`, `second`, … `21st`. */
export function ordinal(index: number): string {
  if (index < ORDINALS.length) return ORDINALS[index];
  const place = index + 1;
  const teen = Math.floor(place / 10) % 10 === 1;
  return `${place}${(teen ? undefined : ["th", "st", "nd", "rd"].at(place % 10)) ?? "th"}`;
}

/** `one row`, `five rows`, `12 rows`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${COUNTS.at(count) ?? count} ${count === 1 ? noun : plural}`;
}

/** A value for a message: short, and with control characters escaped. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > QUOTED_LENGTH ? `${value.slice(0, QUOTED_LENGTH)}…` : value);
  }
  if (Array.isArray(value)) return "a list";
  if (ArrayBuffer.isView(value)) return "a typed array";
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function listed(values: readonly unknown[]): string {
  return values.slice(0, LISTED).map(quote).join(", ") + (values.length > LISTED ? ", …" : "");
}

/** The choice that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const fold = (text: string): string => text.slice(0, QUOTED_LENGTH).toLowerCase();
  let best: string | undefined;
  let least = Math.max(1, Math.floor(fold(word).length / 3), word.length > 3 ? 2 : 0) + 1;
  for (const choice of choices) {
    const edits = distance(fold(word), fold(choice));
    if (edits < least && edits < word.length) [best, least] = [choice, edits];
  }
  return best;
}

/** The end of a message about an unknown word: the near miss, or else all the choices. */
export function suggestion(word: unknown, choices: readonly (string | number)[]): string {
  const words = choices.filter((choice) => typeof choice === "string");
  const near = typeof word === "string" ? nearest(word, words) : undefined;
  return near === undefined ? `the choices are ${listed(choices)}` : `did you mean ${quote(near)}?`;
}

/** `the second item ("storage")`, or without the name where the problem gives none. */
export function itemInWords(index: number, names: readonly string[] | undefined): string {
  return `the ${ordinal(index)} item${names ? ` (${quote(names[index])})` : ""}`;
}

/** A fault at a path such as `set.upper.1`, which a reader can trace back to a line of its file. */
export class FieldError extends InputError {
  constructor(
    readonly place: string,
    readonly reason: string,
  ) {
    super(place === "" ? reason : `${place}: ${reason}`);
  }
}

export function refuse(place: string, cause: string): never {
  throw new FieldError(place, cause);
}
