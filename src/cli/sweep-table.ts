import { createHash } from "node:crypto";
import Papa from "papaparse";
import { InputError } from "../base/errors.js";
import { csvLine } from "../formats/tables/csv-writer.js";
import { printable } from "../report/text/escape.js";
import { OUTCOME_COLUMNS, pointColumns, type Cell, type Point } from "../sweep/family.js";
import type { Sweep } from "./sweep-worker.js";

const TEXT_COLUMNS: readonly string[] = ["status", "error"];

/** The CSV of one sweep. Its last column names the sweep, since the points alone do not tell two problems apart. */
export class SweepTable {
  readonly varied: readonly string[];
  readonly columns: readonly string[];
  readonly header: string;
  private readonly id: string;

  constructor(sweep: Sweep) {
    this.varied = sweep.family.type === "varied" ? pointColumns(sweep.family) : [];
    this.columns = [...pointColumns(sweep.family), ...OUTCOME_COLUMNS];
    this.header = `${csvLine([...this.columns.map(printable), "sweep"])}\n`;
    // The letter keeps a spreadsheet from reading the digits as a number.
    this.id = `s${createHash("sha256").update(JSON.stringify(sweep)).digest("hex").slice(0, 10)}`;
  }

  /** A row is always one line, so that a line end marks a finished row. */
  line(row: readonly Cell[]): string {
    const cells = row.map((cell) => (typeof cell === "number" ? cell : printable(cell ?? "")));
    return `${csvLine([...cells, this.id])}\n`;
  }

  /** The finished rows in the text of an earlier run. Refuses anything but a start of this very table. */
  rowsIn(text: string, points: readonly Point[]): Cell[][] {
    if (this.header.startsWith(text)) return [];
    if (!text.startsWith(this.header)) throw new InputError("its first line is not this sweep's header");
    const lines = text.slice(this.header.length).split("\n").slice(0, -1);
    return lines.map((line, i) => {
      const cells = Papa.parse<string[]>(line, { delimiter: "," }).data.at(0) ?? [];
      if (cells.length !== this.columns.length + 1)
        throw new InputError(`line ${i + 2} is not a row of a sweep`);
      if (cells.pop() !== this.id) {
        throw new InputError(
          `line ${i + 2} is from a sweep of another problem, range, seed or solver setting`,
        );
      }
      if (!points.at(i)?.every((x, k) => String(x) === cells[k])) {
        throw new InputError(`line ${i + 2} is not the point that belongs there, as in another shard`);
      }
      return cells.map((cell, k) =>
        cell === "" ? null : TEXT_COLUMNS.includes(this.columns[k]) ? cell : Number(cell),
      );
    });
  }
}
