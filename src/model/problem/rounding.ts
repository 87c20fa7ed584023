import type { Rational } from "../../base/rational.js";
import { firstFew } from "../../base/words.js";
import { doublesOf, scaledRow } from "./fraction.js";

export const pathsInWords = (paths: readonly string[]): string => firstFew(paths, 8);

/** Turns exact rows and points into doubles, and remembers the places at which that changed something. */
export class Rounding<Place> {
  private readonly scaled: Place[] = [];
  private readonly rounded: Place[] = [];

  constructor(private readonly refuse: (place: Place, cause: string) => never) {}

  point(exact: readonly Rational[], place: Place): number[] {
    const { values, isExact } = doublesOf(exact, (cause) => this.refuse(place, cause));
    if (!isExact) this.rounded.push(place);
    return values;
  }

  row(exact: readonly Rational[], place: Place): number[] {
    const { values, isExact, scale } = scaledRow(exact, (cause) => this.refuse(place, cause));
    if (!isExact) this.rounded.push(place);
    if (scale !== undefined) this.scaled.push(place);
    return values;
  }

  /** `preposition` is the one that goes with such places: on a line, at a field. */
  notes(inWords: (places: readonly Place[]) => string, preposition: string): string[] {
    const notes: string[] = [];
    if (this.scaled.length > 0)
      notes.push(`Scaled ${inWords(this.scaled)} to whole numbers, which keeps the set exact.`);
    if (this.rounded.length > 0)
      notes.push(`Rounded the numbers ${preposition} ${inWords(this.rounded)} to about 16 digits.`);
    return notes;
  }
}
