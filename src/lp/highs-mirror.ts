import type { Model } from "highs";
import type { LinearProgram } from "./program.js";

/** Packs the chosen entries by `major` index, the first of which is `first`. */
function pack(
  chosen: number[],
  major: number[],
  minor: number[],
  value: number[],
  first: number,
  count: number,
) {
  const starts = new Int32Array(count + 1);
  for (const e of chosen) starts[major[e] - first + 1]++;
  for (let i = 0; i < count; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  const indices = new Int32Array(chosen.length);
  const values = new Float64Array(chosen.length);
  for (const e of chosen) {
    const at = next[major[e] - first]++;
    indices[at] = minor[e];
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

/** Keeps a HiGHS model equal to a program. After a throw the model is half changed, and must be discarded. */
export class Mirror {
  private held = {
    cost: [] as number[],
    lower: [] as number[],
    upper: [] as number[],
    rowLower: [] as number[],
    rowUpper: [] as number[],
    entries: 0,
  };

  constructor(
    private readonly model: Model,
    private readonly program: LinearProgram,
  ) {}

  /** Sends the model what has changed in the program since the last time, and tells whether anything has. */
  synchronize(): boolean {
    const { model, held } = this;
    const { variables, rows, entries } = this.program;
    const at = (indices: number[], list: number[]) => indices.map((i) => list[i]);
    const costs = changes([held.cost, variables.cost]);
    if (costs.length > 0) model.changeColsCost({ kind: "set", indices: costs }, at(costs, variables.cost));
    const bounds = changes([held.lower, variables.lower], [held.upper, variables.upper]);
    if (bounds.length > 0) {
      model.changeColsBounds(
        { kind: "set", indices: bounds },
        at(bounds, variables.lower),
        at(bounds, variables.upper),
      );
    }
    const sides = changes([held.rowLower, rows.lower], [held.rowUpper, rows.upper]);
    if (sides.length > 0) {
      model.changeRowsBounds({ kind: "set", indices: sides }, at(sides, rows.lower), at(sides, rows.upper));
    }

    const [oldColumns, oldRows] = [held.cost.length, held.rowLower.length];
    const [newColumns, newRows] = [variables.cost.length - oldColumns, rows.lower.length - oldRows];
    const inOldRows: number[] = [];
    const inNewRows: number[] = [];
    for (let e = held.entries; e < entries.row.length; e++)
      (entries.row[e] < oldRows ? inOldRows : inNewRows).push(e);
    if (newColumns > 0) {
      const packed = pack(inOldRows, entries.variable, entries.row, entries.value, oldColumns, newColumns);
      model.addCols({
        cost: Float64Array.from(variables.cost.slice(oldColumns)),
        lower: Float64Array.from(variables.lower.slice(oldColumns)),
        upper: Float64Array.from(variables.upper.slice(oldColumns)),
        matrix: { format: "csc", numRows: oldRows, numCols: newColumns, ...packed },
      });
    }
    if (newRows > 0) {
      const packed = pack(inNewRows, entries.row, entries.variable, entries.value, oldRows, newRows);
      model.addRows({
        lower: Float64Array.from(rows.lower.slice(oldRows)),
        upper: Float64Array.from(rows.upper.slice(oldRows)),
        matrix: { format: "csr", numRows: newRows, numCols: variables.cost.length, ...packed },
      });
    }
    if (costs.length + bounds.length + sides.length + newColumns + newRows === 0) return false;
    this.held = {
      cost: [...variables.cost],
      lower: [...variables.lower],
      upper: [...variables.upper],
      rowLower: [...rows.lower],
      rowUpper: [...rows.upper],
      entries: entries.row.length,
    };
    return true;
  }
}
