import { bestBy, clamp, dot, filled, sum, type Vector } from "../base/vector.js";
import type { Probe } from "./probe.js";
import type { Part, ValuationSet } from "./valuation-set.js";

/** Supports of a set's slices by total value. It holds LPs: dispose of it. */
export class Slicer {
  private readonly live = new Map<Part, { probe: Probe; total: number; low: number; top: number }>();

  constructor(private readonly set: ValuationSet) {}

  /** The point of a part that maximizes `c·v` among totals from `from` to `to`, or at the nearest total. */
  farthestIn(part: Part, c: Vector, from: number, to: number): Vector {
    const { probe, total, low, top } = this.live.get(part) ?? this.open(part);
    probe.program.rows.lower[total] = clamp(from / probe.unit, low, top);
    probe.program.rows.upper[total] = clamp(to / probe.unit, low, top);
    const size = c.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1;
    return probe.copy.valuation(probe.maximize(probe.terms(c, 1 / size), "for a slice of the set", 1e-10));
  }

  /** The point that maximizes `c·v` among those with a total above `from`. There must be one. */
  farthestAbove(c: Vector, from: number): Vector {
    const { points, parts } = this.set;
    const candidates =
      points?.filter((v) => sum(v) > from) ??
      parts.filter((part) => part.set.top > from).map((part) => this.farthestIn(part, c, from, Infinity));
    return bestBy(candidates, (v) => dot(c, v));
  }

  dispose(): void {
    for (const { probe } of this.live.values()) probe.dispose();
  }

  /** Reaching both ends first gives the LP the atoms with which every slice between them is feasible. */
  private open(part: Part) {
    const probe = part.set.probe(part.set.middleUnit);
    const ones = filled(part.set.dimension, 1);
    const total = probe.program.row("total", probe.terms(ones), {});
    const [low, top] = [-1, 1].map(
      (sign) =>
        sum(probe.copy.valuation(probe.maximize(probe.terms(ones, sign), "for a slice of the set"))) /
        probe.unit,
    );
    const entry = { probe, total, low, top: Math.max(low, top) };
    this.live.set(part, entry);
    return entry;
  }
}
