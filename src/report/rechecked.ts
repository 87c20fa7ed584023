// A report of a saved result vouches only for what `verify` has checked again. The file may have changed since the solve.
import type { Result } from "../model/result.js";

/** A result to report. If it comes from a file, `unchecked` has the paths that `verify` did not check. */
export interface Reported extends Result {
  readonly unchecked?: readonly string[];
  /** The significant digits that the reader asked for. */
  readonly digits?: number;
}

/** The fields of a result that a report states as facts, and that `verify` may not have checked. */
type Claim =
  | "optimum"
  | "grid"
  | "gridSoFar"
  | "hull"
  | "mechanisms"
  | "structure"
  | "tradeOff"
  | "sample"
  | `menu.${"provedBest" | "undercut" | "unrestricted"}`;

export const NOT_RECHECKED = "not rechecked";
export const COPIED = `This is copied from the saved file, and ${NOT_RECHECKED}.`;

/** Whether a field is only copied from a saved file. */
export const isCopied = ({ unchecked = [] }: Reported, field: Claim): boolean => unchecked.includes(field);

/** The words, marked if the field is only copied. */
export const marked = (result: Reported, field: Claim, words: string): string =>
  isCopied(result, field) ? `${words} (${NOT_RECHECKED})` : words;

/** The same for whole sentences, which get one more. */
export const withCaveat = (result: Reported, field: Claim, sentences: readonly string[]): string[] =>
  isCopied(result, field) && sentences.length > 0 ? [...sentences, COPIED] : [...sentences];

/** Notes are free text, which no check reads. */
export const COPIED_NOTES = `The notes are copied from the saved file, and ${NOT_RECHECKED}.`;

export const notesOf = ({ notes, unchecked }: Reported): string[] =>
  unchecked && notes.length > 0 ? [...notes, COPIED_NOTES] : [...notes];
