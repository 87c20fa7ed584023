import { dot, filled, type Vector } from "../../base/vector.js";
import type { Scenarios } from "../prices/scenarios.js";

/** In the place of an entry: there is no such lottery. */
export const NO_ENTRY = -1;

/** The entry of buying nothing. */
export const NOTHING = 0;

/** A catalogue is full once it holds about so many numbers. */
const MOST_NUMBERS = 5e6;

/** The effort of making or finding an entry, beside a unit for each number. */
const PER_ENTRY = 2_000;

/** The lotteries that a search has met, by number, each with its cost and its value to every buyer. */
export class Catalogue {
  readonly allocations: Vector[] = [];
  readonly costs: number[] = [];
  readonly values: Float64Array[] = [];
  private readonly entries = new Map<string, number>();
  private readonly unions: (number | undefined)[][] = [];
  private readonly neighbours: (number | undefined)[][] = [];

  /** `full` is the largest chance that is allowed. */
  constructor(
    private readonly scenarios: Scenarios,
    private readonly full: number,
  ) {
    this.entryOf(filled(scenarios.lotteries.groupOf.length, 0));
  }

  get isFull(): boolean {
    return this.values.length * (this.values[0].length + this.allocations[0].length + 100) > MOST_NUMBERS;
  }

  entryOf(allocation: Vector): number {
    const [{ scenarios }, key] = [this, String(allocation)];
    const known = this.entries.get(key);
    scenarios.effort += PER_ENTRY;
    if (known !== undefined) return known;
    const { points, lotteries } = scenarios;
    const values = new Float64Array(points.length);
    for (let i = 0; i < values.length; i++) values[i] = dot(allocation, points[i]);
    scenarios.effort += values.length * allocation.length;
    this.entries.set(key, this.values.length);
    this.allocations.push(allocation);
    this.costs.push(lotteries.costOf(allocation));
    this.unions.push([]);
    this.neighbours.push([]);
    return this.values.push(values) - 1;
  }

  /** The bundle that two make up, unless it has two items of a group. */
  unionOf(a: number, b: number): number {
    return (this.unions[a][b] ??= this.joined(this.allocations[a], this.allocations[b]));
  }

  /** The same lottery without item `j` if it has it for sure, and otherwise with `j` in place of the rest of its group. */
  toggled(entry: number, j: number): number {
    return (this.neighbours[entry][j] ??= this.flipped(this.allocations[entry], j));
  }

  private flipped(allocation: Vector, j: number): number {
    const [{ groupOf }, chance] = [this.scenarios.lotteries, allocation[j] < this.full ? this.full : 0];
    return this.entryOf(allocation.map((q, i) => (i === j ? chance : groupOf[i] === groupOf[j] ? 0 : q)));
  }

  private joined(a: Vector, b: Vector): number {
    const both = a.map((q, j) => Math.max(q, b[j]));
    const isOverfull = (group: Vector) => group.length > 1 && group.filter((j) => both[j] > 0).length > 1;
    return this.scenarios.lotteries.groups.some(isOverfull) ? NO_ENTRY : this.entryOf(both);
  }
}
