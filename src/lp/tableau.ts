import { DESCENT } from "../base/tolerances.js";

/** Pivots per row and column, far more than a program takes that does not cycle. */
const MOST_PIVOTS = 5;

/**
 * `max c·x  s.t.  A x ≤ b,  x ≥ 0` with `b ≥ 0`, as a dense tableau. A descent solves up to a million programs of a dozen
 * rows, and a back end takes longer to load one than this takes to solve it. Every basis on the way is feasible, so
 * it has no failure to report: an answer that is not the best makes a weaker bound.
 */
export class Tableau {
  private rows = 0;
  private columns = 0;
  /** Row by row, each with its bound last. The last row holds `−c`. */
  private cells = new Float64Array(0);
  /** What stands in each row and then in each column: the variable `j`, or `columns + i` for the slack of row `i`. */
  private labels = new Int32Array(0);
  private places = new Int32Array(0);

  /** Starts a program whose numbers are all 0. */
  reset(rows: number, columns: number): void {
    const size = (rows + 1) * (columns + 1);
    if (this.cells.length < size) this.cells = new Float64Array(2 * size);
    else this.cells.fill(0, 0, size);
    if (this.labels.length < rows + columns) {
      this.labels = new Int32Array(2 * (rows + columns));
      this.places = new Int32Array(2 * (rows + columns));
    }
    this.rows = rows;
    this.columns = columns;
  }

  enter(row: number, column: number, value: number): void {
    this.cells[row * (this.columns + 1) + column] = value;
  }

  bound(row: number, value: number): void {
    this.enter(row, this.columns, Math.max(0, value));
  }

  cost(column: number, value: number): void {
    this.enter(this.rows, column, -value);
  }

  maximize(): void {
    const { rows, columns, labels, places } = this;
    for (let i = 0; i < rows; i++) labels[i] = columns + i;
    for (let j = 0; j < columns; j++) labels[rows + j] = j;
    for (let pivots = MOST_PIVOTS * (rows + columns); pivots > 0; pivots--) {
      const column = this.steepest();
      const row = column < 0 ? -1 : this.blocking(column);
      if (row < 0) break;
      this.pivot(row, column);
    }
    for (let k = 0; k < rows + columns; k++) places[labels[k]] = k;
  }

  value(column: number): number {
    const { rows, columns, cells } = this;
    const row = this.places[column];
    return row < rows ? Math.max(0, cells[row * (columns + 1) + columns]) : 0;
  }

  /** Whether the row is one of those that fix the solution. */
  binds(row: number): boolean {
    return this.places[this.columns + row] >= this.rows;
  }

  dual(row: number): number {
    const { rows, columns, cells } = this;
    const column = this.places[columns + row] - rows;
    return column < 0 ? 0 : Math.max(0, cells[rows * (columns + 1) + column]);
  }

  /** The column that gains most for the length of its edge, or −1. */
  private steepest(): number {
    const { rows, columns, cells } = this;
    const width = columns + 1;
    let [best, most] = [-1, 0];
    for (let j = 0; j < columns; j++) {
      const gain = -cells[rows * width + j];
      if (gain <= DESCENT.gain) continue;
      let square = 1;
      for (let i = 0; i < rows; i++) square += cells[i * width + j] * cells[i * width + j];
      if (gain * gain <= most * square) continue;
      best = j;
      most = (gain * gain) / square;
    }
    return best;
  }

  /** Of the rows that stop the column first, to within rounding, the one with the largest pivot (Harris), or −1. */
  private blocking(column: number): number {
    const { rows, columns, cells } = this;
    const width = columns + 1;
    let step = Infinity;
    for (let i = 0; i < rows; i++) {
      const entry = cells[i * width + column];
      if (entry > DESCENT.pivot)
        step = Math.min(step, (cells[i * width + columns] + DESCENT.overshoot) / entry);
    }
    let [best, most] = [-1, DESCENT.pivot];
    for (let i = 0; i < rows; i++) {
      const entry = cells[i * width + column];
      if (entry <= most || cells[i * width + columns] / entry > step) continue;
      best = i;
      most = entry;
    }
    return best;
  }

  private pivot(row: number, column: number): void {
    const { rows, columns, cells, labels } = this;
    const [width, start] = [columns + 1, row * (columns + 1)];
    const inverse = 1 / cells[start + column];
    cells[start + column] = 1;
    for (let j = 0; j < width; j++) cells[start + j] *= inverse;
    for (let i = 0; i <= rows; i++) {
      const at = i * width;
      const factor = cells[at + column];
      if (i === row || factor === 0) continue;
      cells[at + column] = 0;
      for (let j = 0; j < width; j++) cells[at + j] -= factor * cells[start + j];
      if (i < rows && cells[at + columns] < 0) cells[at + columns] = 0;
    }
    const leaving = labels[row];
    labels[row] = labels[rows + column];
    labels[rows + column] = leaving;
  }
}
