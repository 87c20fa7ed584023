import { LIMITS } from "../base/limits.js";
import { Rational } from "../base/rational.js";
import { wholeMultiple } from "./fraction.js";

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
    const values = this.doubles(exact, place);
    if (values.every((x, j) => Rational.of(x).equals(exact[j]))) return values;
    const whole = wholeMultiple(exact);
    (whole ? this.scaled : this.rounded).push(place);
    return whole ?? values;
  }

  /** `preposition` is the one that goes with such places: on a line, at a field. */
  notes(inWords: (places: readonly Place[]) => string, preposition: string): string[] {
    const notes: string[] = [];
    if (this.scaled.length > 0) {
      notes.push(`Scaled ${inWords(this.scaled)} to whole numbers, which keeps the set exact.`);
    }
    if (this.rounded.length > 0) {
      notes.push(`Rounded the numbers ${preposition} ${inWords(this.rounded)} to about 16 digits.`);
    }
    return notes;
  }

  private doubles(exact: readonly Rational[], place: Place): number[] {
    const values = exact.map((x) => x.toNumber());
    if (values.some((x) => Math.abs(x) > LIMITS.magnitude)) {
      this.refuse(place, `a number is larger in size than the limit of ${LIMITS.magnitude}`);
    }
    return values;
  }
}
