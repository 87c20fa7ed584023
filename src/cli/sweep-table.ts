import { createHash } from "node:crypto";
import Papa from "papaparse";
import { InputError } from "../base/errors.js";
import { csvLine } from "../formats/tables/csv-writer.js";
import { printable } from "../report/text/escape.js";
import { BASIC_COLUMNS, OUTCOME_COLUMNS, pointColumns, type Cell, type Point } from "../sweep/family.js";
import type { Sweep } from "./sweep-point.js";

const TEXT_COLUMNS: readonly string[] = ["status", "error", "theorem"];

/** The CSV of one sweep. A column names the sweep, since the points alone do not tell two problems apart. */
export class SweepTable {
  readonly header: string;
  private readonly id: string;
  /** The number of columns that say which point a row is, and the place of the one that names the sweep. */
  private readonly leading: number;
  private readonly idColumn: number;

  constructor(
    private readonly sweep: Sweep,
    private readonly outcomes: readonly string[] = OUTCOME_COLUMNS,
  ) {
    const leading = pointColumns(sweep.family).map(printable);
    this.leading = leading.length;
    this.idColumn = leading.length + BASIC_COLUMNS.length;
    this.header = `${csvLine([...leading, ...outcomes].toSpliced(this.idColumn, 0, "sweep"))}\n`;
    // The letter keeps a spreadsheet from reading the digits as a number.
    this.id = `s${createHash("sha256").update(JSON.stringify(sweep)).digest("hex").slice(0, 10)}`;
  }

  /** The table that goes on from this text. A file from an earlier release keeps its fewer columns. */
  continuing(text: string): SweepTable {
    const earlier = new SweepTable(this.sweep, BASIC_COLUMNS);
    return text.startsWith(earlier.header) ? earlier : this;
  }

  /** A row is always one line, so that a line end marks a finished row. */
  line(point: Point, outcome: readonly Cell[]): string {
    const cells = this.outcomes
      .map((_, k) => outcome[k] ?? "")
      .map((cell) => (typeof cell === "number" ? cell : printable(cell)));
    return `${csvLine([...point, ...cells].toSpliced(this.idColumn, 0, this.id))}\n`;
  }

  /** The outcomes of the finished rows in the text of an earlier run. Refuses anything but a start of this very table. */
  outcomesIn(text: string, points: readonly Point[]): Cell[][] {
    if (this.header.startsWith(text)) return [];
    if (!text.startsWith(this.header)) throw new InputError("its first line is not this sweep's header");
    const lines = text.slice(this.header.length).split("\n").slice(0, -1);
    return lines.map((line, i) => {
      const cells = Papa.parse<string[]>(line, { delimiter: "," }).data.at(0) ?? [];
      if (cells.length !== this.leading + this.outcomes.length + 1)
        throw new InputError(`line ${i + 2} is not a row of a sweep`);
      if (cells.splice(this.idColumn, 1)[0] !== this.id) {
        throw new InputError(
          `line ${i + 2} is from a sweep of another problem, range, seed or solver setting`,
        );
      }
      if (!points.at(i)?.every((x, k) => String(x) === cells[k])) {
        throw new InputError(`line ${i + 2} is not the point that belongs there, as in another shard`);
      }
      return cells.slice(this.leading).map((cell, k) => {
        if (cell === "" || TEXT_COLUMNS.includes(this.outcomes[k])) return cell || null;
        if (Number.isFinite(Number(cell))) return Number(cell);
        throw new InputError(`line ${i + 2} has no number under ${this.outcomes[k]}`);
      });
    });
  }
}
