import { createHash } from "node:crypto";
import Papa from "papaparse";
import { InputError } from "../base/errors.js";
import { csvLine } from "../formats/tables/csv-writer.js";
import { printable } from "../report/text/escape.js";
import { type Cells, EARLIER_COLUMNS, outcomeColumns, TEXT_COLUMNS } from "../sweep/cells.js";
import { pointColumns, type Point } from "../sweep/family.js";
import type { Sweep } from "./sweep-point.js";

/** The CSV of one sweep. A column names the sweep, since the points alone do not tell two problems apart. */
export class SweepTable {
  readonly header: string;
  private readonly id: string;
  /** The number of columns that say which point a row is, and the place of the one that names the sweep. */
  private readonly leading: number;
  private readonly idColumn: number;

  constructor(
    private readonly sweep: Sweep,
    readonly outcomes: readonly string[] = outcomeColumns(sweep.options),
  ) {
    const leading = pointColumns(sweep.family).map(printable);
    this.leading = leading.length;
    this.idColumn = leading.length + EARLIER_COLUMNS[0].length;
    this.header = `${csvLine([...leading, ...outcomes].toSpliced(this.idColumn, 0, "sweep"))}\n`;
    // The letter keeps a spreadsheet from reading the digits as a number.
    this.id = `s${createHash("sha256").update(JSON.stringify(sweep)).digest("hex").slice(0, 10)}`;
  }

  /** The table that goes on from this text. A file from an earlier release keeps its fewer columns. */
  continuing(text: string): SweepTable {
    const earlier = EARLIER_COLUMNS.map((columns) => new SweepTable(this.sweep, columns));
    return earlier.find(({ header }) => text.startsWith(header)) ?? this;
  }

  /** The cells that this table has columns for. */
  kept(cells: Cells): Cells {
    return Object.fromEntries(this.outcomes.map((column) => [column, cells[column]]));
  }

  /** A row is always one line, so that a line end marks a finished row. */
  line(point: Point, outcome: Cells): string {
    const cells = this.outcomes
      .map((column) => outcome[column] ?? "")
      .map((cell) => (typeof cell === "number" ? cell : printable(cell)));
    return `${csvLine([...point, ...cells].toSpliced(this.idColumn, 0, this.id))}\n`;
  }

  /** The finished rows in the text of an earlier run, each with its point's numbers joined by commas. Refuses another table. */
  rowsIn(text: string): { place: string; cells: Cells }[] {
    if (this.header.startsWith(text)) return [];
    if (!text.startsWith(this.header)) throw new InputError("its first line is not this sweep's header");
    const lines = text.slice(this.header.length).split("\n").slice(0, -1);
    return lines.map((line, i) => {
      const cells = Papa.parse<string[]>(line, { delimiter: "," }).data.at(0) ?? [];
      if (cells.length !== this.leading + this.outcomes.length + 1)
        throw new InputError(`line ${i + 2} is not a row of a sweep`);
      if (cells.splice(this.idColumn, 1)[0] !== this.id) {
        throw new InputError(`line ${i + 2} is from a sweep of another problem, range, seed or setting`);
      }
      const filled = this.outcomes.flatMap((column, k): [string, string | number][] => {
        const cell = cells[this.leading + k];
        if (cell === "" || TEXT_COLUMNS.includes(column)) return cell ? [[column, cell]] : [];
        if (Number.isFinite(Number(cell))) return [[column, Number(cell)]];
        throw new InputError(`line ${i + 2} has no number under ${column}`);
      });
      return { place: cells.slice(0, this.leading).join(), cells: Object.fromEntries(filled) };
    });
  }
}
