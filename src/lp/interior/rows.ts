type Numbers = Int32Array | Float64Array;

/** The same numbers in an array that has room for `length`. */
export function withRoom<T extends Numbers>(numbers: T, length: number): T {
  if (length <= numbers.length) return numbers;
  const longer = new (numbers.constructor as new (length: number) => T)(Math.ceil(1.5 * length));
  longer.set(numbers);
  return longer;
}

/** Sparse inequalities `G x ≤ h`. Row `r` has the entries from `start[r]` up to `start[r + 1]`. */
export class Rows {
  count = 0;
  start = new Int32Array(1);
  variable = new Int32Array(0);
  value = new Float64Array(0);
  bound = new Float64Array(0);
  /** The size that each row's slack is expected to have. */
  unit = new Float64Array(0);
  private entries = 0;

  constructor(readonly variables: number) {}

  /** Makes room for so many more entries. */
  reserve(entries: number): void {
    this.variable = withRoom(this.variable, this.entries + entries);
    this.value = withRoom(this.value, this.entries + entries);
  }

  /** Adds a term to the row that is being written. */
  term(variable: number, value: number): void {
    if (this.entries === this.variable.length) this.reserve(1);
    this.variable[this.entries] = variable;
    this.value[this.entries++] = value;
  }

  /** Ends that row, and returns its number. */
  atMost(bound: number, unit: number): number {
    const row = this.count++;
    this.start = withRoom(this.start, row + 2);
    this.bound = withRoom(this.bound, row + 1);
    this.unit = withRoom(this.unit, row + 1);
    this.start[row + 1] = this.entries;
    this.bound[row] = bound;
    this.unit[row] = unit;
    return row;
  }

  slackOf(row: number, x: Float64Array): number {
    let slack = this.bound[row];
    for (let e = this.start[row]; e < this.start[row + 1]; e++) slack -= this.value[e] * x[this.variable[e]];
    return slack;
  }

  /** `into = G x`. */
  times(x: Float64Array, into: Float64Array): void {
    const { start, variable, value, count } = this;
    for (let r = 0, e = 0; r < count; r++) {
      // Two sums, so that one addition need not wait for the last.
      const end = start[r + 1];
      let even = 0;
      let odd = 0;
      for (; e + 1 < end; e += 2) {
        even += value[e] * x[variable[e]];
        odd += value[e + 1] * x[variable[e + 1]];
      }
      into[r] = e < end ? even + odd + value[e] * x[variable[e++]] : even + odd;
    }
  }

  /** `from −= Gᵀ y`. */
  subtractTransposed(y: Float64Array, from: Float64Array): void {
    const { start, variable, value, count } = this;
    for (let r = 0, e = 0; r < count; r++) {
      const weight = y[r];
      for (const end = start[r + 1]; e < end; e++) from[variable[e]] -= weight * value[e];
    }
  }
}
