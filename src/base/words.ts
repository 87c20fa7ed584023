import { distance } from "fastest-levenshtein";
import { listed, quote, QUOTED_LENGTH } from "./refusal.js";

export { counted, FieldError, listed, quote, refuse } from "./refusal.js";

const ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");

/** A position from 0 in words: `first`, `second`, … `21st`. */
export function ordinal(index: number): string {
  if (index < ORDINALS.length) return ORDINALS[index];
  const place = index + 1;
  const teen = Math.floor(place / 10) % 10 === 1;
  return `${place}${(teen ? undefined : ["th", "st", "nd", "rd"].at(place % 10)) ?? "th"}`;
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
/** The first `most` of a list, and how many more there are. */
export function firstFew<T>(
  list: readonly T[],
  most: number,
  write: (entry: T, index: number) => string = String,
  joint = ", ",
): string {
  return (
    list.slice(0, most).map(write).join(joint) + (list.length > most ? ` and ${list.length - most} more` : "")
  );
}

/** The message of anything that was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
