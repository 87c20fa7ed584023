import { quote } from "../../../base/words.js";

/** A stretch of a text, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Characters that an excerpt shows on either side of a fault. */
const AROUND = 50;

/** A user's text, and the way to refuse it at a place. */
export class Passage {
  constructor(
    readonly text: string,
    readonly refuse: (cause: string) => never,
  ) {}

  at({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** `column 7 of "tea * jam <= 3", at "jam": …`. A column counts characters from 1. */
  refuseAt(span: Span, cause: string): never {
    const before = Array.from(this.text.slice(0, span.start));
    const after = Array.from(this.text.slice(span.start));
    const excerpt = [
      before.length > AROUND ? "…" : "",
      ...before.slice(-AROUND),
      ...after.slice(0, AROUND),
      after.length > AROUND ? "…" : "",
    ].join("");
    const found = after.length === 0 ? "its end" : quote(this.at(span));
    return this.refuse(`column ${before.length + 1} of ${JSON.stringify(excerpt)}, at ${found}: ${cause}`);
  }
}
