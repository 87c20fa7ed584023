import { placeOf, type Area, type Place } from "../area.js";
import type { Book } from "./book.js";
import { RichText } from "./strings.js";
import { dateOf } from "./styles.js";
import { isTrue, type Attributes, type Visitor } from "./xml.js";

/** A cell with a formula, and the value that was saved with it, if any was. */
export interface Formula {
  readonly place: Place;
  readonly text: string;
  readonly saved: string | undefined;
}

/** Gathers the cells of a sheet that lie in an area, each as the text that a CSV file would have. */
export class Cells implements Visitor {
  /** Each line's cells from the left of the area. A blank cell is a hole, so a stray one far away costs little. */
  readonly lines = new Map<number, (string | undefined)[]>();
  /** The texts of the numbers that have decimals. */
  readonly typed = new Set<string>();
  readonly formulas: Formula[] = [];
  /** The columns that hold a number which no formula gave. */
  readonly entered = new Set<number>();
  readonly hiddenLines: number[] = [];
  readonly hiddenColumns: (readonly [from: number, to: number])[] = [];
  readonly merged: Place[][] = [];
  /** The line that the parser has reached. */
  line = 0;

  private column = 0;
  private cell: { type: string; style: number; value?: string; formula?: string } | undefined;
  private readonly rich = new RichText();

  constructor(
    private readonly book: Book,
    readonly area: Area,
  ) {}

  at([line, column]: Place): string | undefined {
    return this.lines.get(line)?.[column - this.area.left];
  }

  put([line, column]: Place, text: string): void {
    const cells = this.lines.get(line) ?? [];
    cells[column - this.area.left] = text;
    this.lines.set(line, cells);
  }

  // A row or a cell with no address follows the one before it.
  readonly open = (name: string, attribute: Attributes): void => {
    const { top, left, bottom, right } = this.area;
    const hasLine = (): boolean => top <= this.line && this.line <= bottom;
    if (name === "c") {
      const [line, column] = placeOf(attribute("r") ?? "");
      [this.line, this.column] = [line || this.line, column || this.column + 1];
      if (hasLine() && left <= this.column && this.column <= right)
        this.cell = { type: attribute("t") ?? "n", style: Number(attribute("s") ?? 0) };
    } else if (name === "row") {
      [this.line, this.column] = [Number(attribute("r")) || this.line + 1, 0];
      if (hasLine() && isTrue(attribute("hidden"))) this.hiddenLines.push(this.line);
    } else if (name === "col" && isTrue(attribute("hidden"))) {
      this.hiddenColumns.push([Number(attribute("min")), Number(attribute("max"))]);
    } else if (name === "mergeCell") this.merged.push((attribute("ref") ?? "").split(":").map(placeOf));
    else this.rich.open(name);
  };

  readonly close = (name: string, text: string): void => {
    const { cell } = this;
    if (name === "v" && cell) cell.value = text;
    else if (name === "f" && cell) cell.formula = text;
    else if (name !== "c") this.rich.close(name, text);
    else {
      const inline = this.rich.take();
      this.cell = undefined;
      if (!cell) return;
      const { type, style, value = "", formula } = cell;
      const place = [this.line, this.column] as const;
      const shown = inline || (value.trim() && this.textOf(value, type, style));
      if (shown.trim() !== "") this.put(place, shown);
      if (formula !== undefined) {
        // A formula may well give an empty text.
        const saved = shown || (type === "str" && cell.value !== undefined ? "" : undefined);
        this.formulas.push({ place, text: formula, saved: saved && value.trim() });
      } else if (type === "n" && shown !== "") this.entered.add(this.column);
    }
  };

  private textOf(value: string, type: string, style: number): string {
    const { stringAt, styles, from1904 } = this.book;
    const number = Number(value);
    if (type === "s") return stringAt(number);
    if (type === "b") return String(isTrue(value.trim()));
    if (type !== "n" || Number.isNaN(number)) return value;
    const display = styles.at(style);
    if (display === "date") return dateOf(number, from1904);
    const text = display === "percentage" ? `${Number((100 * number).toPrecision(15))}%` : String(number);
    if (!Number.isInteger(Number(text))) this.typed.add(text);
    return text;
  }
}
