import { LIMITS } from "../../base/limits.js";
import { Rational } from "../../base/rational.js";
import { wholeMultiple } from "./fraction.js";

const LISTED = 8;

export function pathsInWords(paths: readonly string[]): string {
  return (
    paths.slice(0, LISTED).join(", ") + (paths.length > LISTED ? ` and ${paths.length - LISTED} more` : "")
  );
}

/** Turns exact rows and points into doubles, and remembers the places at which that changed something. */
export class Rounding<Place> {
  private readonly scaled: Place[] = [];
  private readonly rounded: Place[] = [];

  constructor(private readonly refuse: (place: Place, cause: string) => never) {}

  point(exact: readonly Rational[], place: Place): number[] {
    const values = this.doubles(exact, place);
    if (!values.every((x, j) => Rational.of(x).equals(exact[j]))) this.rounded.push(place);
    return values;
  }

  /** An inequality means the same at any positive scale, so `1/3` need not be rounded. */
  row(exact: readonly Rational[], place: Place): number[] {
    return this.scaledRow(exact, place).values;
  }

  /** As `row`, with the factor by which it was multiplied. */
  scaledRow(exact: readonly Rational[], place: Place): { values: number[]; scale: number } {
    const values = this.doubles(exact, place);
    if (values.every((x, j) => Rational.of(x).equals(exact[j]))) return { values, scale: 1 };
    const whole = wholeMultiple(exact);
    (whole ? this.scaled : this.rounded).push(place);
    if (!whole) return { values, scale: 1 };
    const j = whole.findIndex((x) => x !== 0);
    return { values: whole, scale: Rational.of(whole[j]).over(exact[j]).toNumber() };
  }

  /** `preposition` is the one that goes with such places: on a line, at a field. */
  notes(inWords: (places: readonly Place[]) => string, preposition: string): string[] {
    const notes: string[] = [];
    if (this.scaled.length > 0) {
      notes.push(`Scaled ${inWords(this.scaled)} to whole numbers, which keeps the set exact.`);
    }
    return [...notes, ...this.roundedNotes(inWords, preposition)];
  }

  roundedNotes(inWords: (places: readonly Place[]) => string, preposition: string): string[] {
    return this.rounded.length > 0
      ? [`Rounded the numbers ${preposition} ${inWords(this.rounded)} to about 16 digits.`]
      : [];
  }

  private doubles(exact: readonly Rational[], place: Place): number[] {
    const values = exact.map((x) => x.toNumber());
    if (values.some((x) => Math.abs(x) > LIMITS.magnitude)) {
      this.refuse(place, `a number is larger in size than the limit of ${LIMITS.magnitude}`);
    }
    return values;
  }
}
