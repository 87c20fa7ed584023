import { seededRandom } from "../base/random.js";
import { range } from "../base/vector.js";
import type { Cells } from "./cells.js";
import { evolution } from "./evolution.js";
import { checkPaths, type Family, type Point, pointsOf, shardOf, valueIn } from "./family.js";
import { byShortfall, rowOf, type SweepRow } from "./row.js";

/** It yields points that can be solved at the same time, and is then given their rows. */
type Batches = Generator<readonly Point[], void, readonly SweepRow[]>;

function* searching({ variations, evaluations, seed }: Extract<Family, { type: "search" }>): Batches {
  const search = evolution(variations.length, evaluations, seededRandom(seed));
  for (let [left, order] = [evaluations, [] as number[]]; left > 0; left -= order.length) {
    const shares = search.next(order).value.slice(0, left);
    const rows = yield shares.map((place) => variations.map((variation, k) => valueIn(variation, place[k])));
    order = range(rows.length).sort((a, b) => byShortfall(rows[a], rows[b]));
  }
}

function* listing(points: readonly Point[]): Batches {
  yield points;
}

/**
 * A sweep under way: the rows so far, and the points that come next. A search picks those by its rows alone, so it resumes
 * like any other sweep, by being given the same rows again.
 */
export class Course {
  readonly rows: SweepRow[] = [];
  /** The number of its points, that of the whole family's, and how many of those come before its first. */
  readonly size: number;
  readonly familySize: number;
  readonly offset: number = 0;
  private readonly batches: Batches;
  private batch: readonly Point[];
  private done = 0;

  /** Refuses a path that leads to no number. A search has no shards. */
  constructor(family: Family, [index, count]: readonly [number, number] = [1, 1]) {
    if (family.type === "search") {
      checkPaths(family);
      [this.batches, this.size, this.familySize] = [
        searching(family),
        family.evaluations,
        family.evaluations,
      ];
    } else {
      const all = pointsOf(family);
      const points = shardOf(all, index, count);
      [this.batches, this.size, this.familySize] = [listing(points), points.length, all.length];
      this.offset = all.indexOf(points[0]);
    }
    this.batch = this.batches.next().value ?? [];
  }

  /** The point whose row comes next, unless the sweep is over. */
  get next(): Point | undefined {
    return this.batch.at(this.done);
  }

  /** That point, and all after it that do not depend on a row to come. */
  get upcoming(): readonly Point[] {
    return this.batch.slice(this.done);
  }

  /** Takes the cells of the next point. */
  add(cells: Cells): SweepRow {
    const row = rowOf(this.batch[this.done++], cells);
    this.rows.push(row);
    if (!this.next) [this.batch, this.done] = [this.batches.next(this.rows.slice(-this.done)).value ?? [], 0];
    return row;
  }
}
