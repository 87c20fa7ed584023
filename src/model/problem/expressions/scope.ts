import type { Rational } from "../../../base/rational.js";
import { refuse } from "../../../base/refusal.js";
import { constantForm, itemForm, TOTAL, type Linear } from "./linear.js";
import { Passage } from "./passage.js";
import { continuesName, isPlainName } from "./tokens.js";

/** The name of the sum of all items, unless an item has it. */
export const TOTAL_NAME = "total";

/** An accent is the same whether it was typed with its letter or after it. */
export const canonical = (name: string): string => name.normalize("NFC");

/** Named numbers. */
export interface Constants {
  readonly names: readonly string[];
  readonly get: (name: string) => Rational | undefined;
}

/** What the names in an expression stand for. With no items, an expression is a number. */
export class Scope {
  private readonly positions: ReadonlyMap<string, number>;
  /** The names that need quotes, by their first character. */
  private readonly odd = new Map<string, string[]>();

  constructor(
    readonly items: readonly string[],
    readonly parameters: Constants,
    private readonly Text = Passage,
  ) {
    this.positions = new Map([
      ...items.map((name, j) => [canonical(name), j] as const),
      ...items.map((name, j) => [name, j] as const),
    ]);
    for (const name of items.filter((item) => !isPlainName(item)))
      this.odd.set(name[0], [...(this.odd.get(name[0]) ?? []), name]);
  }

  indexOf(name: string): number | undefined {
    return this.positions.get(name) ?? this.positions.get(canonical(name));
  }

  has(name: string): boolean {
    return this.indexOf(name) !== undefined || this.parameters.get(name) !== undefined;
  }

  meaningOf(name: string): Linear | undefined {
    const item = this.indexOf(name);
    if (item !== undefined) return itemForm(item);
    const value = this.parameters.get(name);
    if (value) return constantForm(value);
    return name === TOTAL_NAME && this.items.length > 0 ? itemForm(TOTAL) : undefined;
  }

  /** An item such as `add-on`, whose name stands here without its quotes and goes on past `end`. */
  unquotedAt(text: string, start: number, end: number): string | undefined {
    return this.odd
      .get(text[start])
      ?.find(
        (name) =>
          start + name.length > end &&
          text.startsWith(name, start) &&
          !continuesName(text, start + name.length),
      );
  }

  /** A text of the problem, which is refused under its path. */
  passageAt(text: string, path: string): Passage {
    return new this.Text(text, (cause) => refuse(path, cause));
  }
}
