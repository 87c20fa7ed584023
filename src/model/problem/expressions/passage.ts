import { quote } from "../../../base/refusal.js";

/** A stretch of a text, in UTF-16 units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The names that a text may use. */
export interface Names {
  readonly items: readonly string[];
  readonly parameters: { readonly names: readonly string[] };
}

/** A user's text, and the way to refuse it at a place. `ExplainedPassage` refuses the same texts, with advice. */
export class Passage {
  constructor(
    readonly text: string,
    readonly refuse: (cause: string) => never,
  ) {}

  at({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  refuseAt(span: Span, cause: string): never {
    return this.refuse(`at ${quote(this.at(span))} in ${quote(this.text)}: ${cause}`);
  }

  refuseName(token: Span & { readonly value: string }, known: Names): never;
  refuseName(token: Span): never {
    return this.refuseAt(token, "no item or parameter has this name");
  }

  /** The characters at `start` of the text in ASCII, which begin no token, and why they are refused. */
  strayAt(ascii: string, start: number): [found: string, cause: string] {
    const [found] = ascii.slice(start);
    return [found, "this is no part of a number, a name or a sign; a name that holds it goes in quotes"];
  }
}
