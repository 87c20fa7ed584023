import type { Model } from "highs";
import type { LinearProgram } from "../program.js";

/** Packs the chosen entries by `major` index, the first of which is `first`. */
function pack(
  chosen: number[],
  major: (entry: number) => number,
  minor: (entry: number) => number,
  value: number[],
  first: number,
  count: number,
) {
  const starts = new Int32Array(count + 1);
  for (const e of chosen) starts[major(e) - first + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const indices = new Int32Array(chosen.length);
  const values = new Float64Array(chosen.length);
  for (const e of chosen) {
    const at = next[major(e) - first]++;
    indices[at] = minor(e);
    values[at] = value[e];
  }
  return { starts, indices, values };
}

/** The places at which any list differs from the copy that the model holds. */
function changes(...pairs: [held: number[], now: number[]][]): number[] {
  const changed: number[] = [];
  for (let i = 0; i < pairs[0][0].length; i++) {
    for (const pair of pairs) {
      if (pair[0][i] === pair[1][i]) continue;
      changed.push(i);
      break;
    }
  }
  return changed;
}

const at = (indices: number[], list: number[]) => indices.map((i) => list[i]);

/**
 * Keeps a HiGHS model equal to a program, less its removed rows. After a throw the model is half changed, and must be
 * discarded.
 */
export class Mirror {
  private held = {
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
    rowLower: [] as number[],
    rowUpper: [] as number[],
  };
  /** The program's number for each of the model's rows, and the model's for each of the program's, or −1. */
  rowsHeld: number[] = [];
  private readonly places: number[] = [];
  private removed = 0;

  constructor(
    private readonly model: Model,
    private readonly program: LinearProgram,
  ) {}

  get isBehindOnRemovals(): boolean {
    return this.removed < this.program.removed.size;
  }

  /** Sends the model what has changed in the program since the last time, and tells whether anything has. */
  synchronize(): boolean {
    if (this.deleteRows() + this.rewrite() + this.extend() === 0) return false;
    const { variables, rows } = this.program;
    this.held = {
      cost: [...variables.cost],
      lower: [...variables.lower],
      upper: [...variables.upper],
      rowLower: [...rows.lower],
      rowUpper: [...rows.upper],
    };
    return true;
  }

  private deleteRows(): number {
    if (!this.isBehindOnRemovals) return 0;
    const { removed } = this.program;
    const gone = this.rowsHeld.filter((i) => removed.has(i));
    if (gone.length > 0) this.model.deleteRows({ kind: "set", indices: at(gone, this.places) });
    this.rowsHeld = this.rowsHeld.filter((i) => !removed.has(i));
    this.places.fill(-1);
    this.rowsHeld.forEach((i, place) => (this.places[i] = place));
    this.removed = removed.size;
    return gone.length;
  }

  private rewrite(): number {
    const { model, held, places } = this;
    const { variables, rows } = this.program;
    const costs = changes([held.cost, variables.cost]);
    if (costs.length > 0) model.changeColsCost({ kind: "set", indices: costs }, at(costs, variables.cost));
    const bounds = changes([held.lower, variables.lower], [held.upper, variables.upper]);
    if (bounds.length > 0)
      model.changeColsBounds(
        { kind: "set", indices: bounds },
        at(bounds, variables.lower),
        at(bounds, variables.upper),
      );
    const sides = changes([held.rowLower, rows.lower], [held.rowUpper, rows.upper]).filter(
      (i) => places[i] >= 0,
    );
    if (sides.length > 0)
      model.changeRowsBounds(
        { kind: "set", indices: at(sides, places) },
        at(sides, rows.lower),
        at(sides, rows.upper),
      );
    return costs.length + bounds.length + sides.length;
  }

  private extend(): number {
    const { model, program, places, rowsHeld } = this;
    const { variables, rows, entries } = program;
    const [oldColumns, oldRows, oldPlaces] = [this.held.cost.length, places.length, rowsHeld.length];
    for (let i = oldRows; i < rows.lower.length; i++)
      places.push(program.removed.has(i) ? -1 : rowsHeld.push(i) - 1);
    const [newColumns, newRows] = [variables.cost.length - oldColumns, rowsHeld.slice(oldPlaces)];
    const inOldRows: number[] = [];
    const inNewRows: number[] = [];
    for (let e = program.firstEntryAfter(oldRows, oldColumns); e < entries.row.length; e++)
      (entries.row[e] < oldRows ? inOldRows : inNewRows).push(e);
    const columnOf = (e: number) => entries.variable[e];
    const placeOf = (e: number) => places[entries.row[e]];
    if (newColumns > 0) {
      const packed = pack(inOldRows, columnOf, placeOf, entries.value, oldColumns, newColumns);
      model.addCols({
        cost: Float64Array.from(variables.cost.slice(oldColumns)),
        lower: Float64Array.from(variables.lower.slice(oldColumns)),
        upper: Float64Array.from(variables.upper.slice(oldColumns)),
        matrix: { format: "csc", numRows: oldPlaces, numCols: newColumns, ...packed },
      });
    }
    if (newRows.length > 0) {
      const packed = pack(inNewRows, placeOf, columnOf, entries.value, oldPlaces, newRows.length);
      model.addRows({
        lower: Float64Array.from(at(newRows, rows.lower)),
        upper: Float64Array.from(at(newRows, rows.upper)),
        matrix: { format: "csr", numRows: newRows.length, numCols: variables.cost.length, ...packed },
      });
    }
    return newColumns + rows.lower.length - oldRows;
  }
}
