import { LP, SET } from "../base/tolerances.js";
import { clamp, dot, magnitude, type Vector } from "../base/vector.js";
import { required } from "../lp/run.js";
import type { Copy, LiftedSet } from "./lifted-set.js";
import { Probe, probeOf } from "./probe.js";

interface Live {
  readonly probe: Probe<Copy>;
  readonly row: number;
  /** The lifted set's least and greatest height, as far as this LP sees. */
  readonly low: number;
  readonly top: number;
}

/** Supports of lifted sets' slices by the height `slope·x`. It holds LPs: dispose of it. */
export class Slicer {
  private readonly live = new Map<LiftedSet, Map<number, Live>>();

  constructor(
    private readonly slope: Vector,
    private readonly precision = LP.tolerance,
  ) {}

  /** The point of a lifted set that maximizes `c·x` among heights from `from` to `to`, or at the nearest height. */
  farthestIn(liftedSet: LiftedSet, c: Vector, from: number, to: number): Vector {
    const { probe, row, low, top } = this.open(liftedSet, from);
    // At its very end a curved part has a slice of one point, which no multiplier holds. It gets a wider one.
    const rim = liftedSet.isCurved ? SET.rim * (top - low) : 0;
    const within = (room: number) => {
      const [lower, upper] = [clamp(from, low, top - rim) - room, clamp(to, low + rim, top) + room];
      const { constant } = probe.along(this.slope);
      probe.program.rebound(row, {
        lower: lower / probe.unit - constant,
        upper: upper / probe.unit - constant,
      });
      return probe.tryMaximize(probe.along(c, 1 / (magnitude(c) || 1)), this.precision);
    };
    const outcome = within(0);
    // The ends were found only to the solver's tolerance.
    return probe.copy.pointIn(
      required(
        outcome.status === "optimal" ? outcome : within(LP.looseTolerance * probe.unit),
        "for a slice of the set",
      ),
    );
  }

  reachesAbove(liftedSet: LiftedSet, height: number): boolean {
    return this.open(liftedSet, height).top > height;
  }

  dispose(): void {
    for (const byUnit of this.live.values()) for (const { probe } of byUnit.values()) probe.dispose();
  }

  /** Reaching both ends first gives the LP the atoms with which every slice between them is feasible. */
  private open(liftedSet: LiftedSet, height: number): Live {
    const unit = liftedSet.unitFor(height / (magnitude(this.slope) || 1));
    const byUnit = this.live.get(liftedSet) ?? new Map<number, Live>();
    const known = byUnit.get(unit);
    if (known && !known.probe.isCluttered) return known;
    known?.probe.dispose();
    const probe = probeOf(liftedSet, unit);
    const row = probe.program.require("height", probe.along(this.slope).atMost(Infinity));
    const end = (sign: number) =>
      probe.copy.pointIn(probe.maximize(probe.along(this.slope, sign), "for a slice of the set"));
    const [low, top] = [-1, 1].map((sign) => dot(this.slope, end(sign)));
    const live = { probe, row, low, top: Math.max(low, top) };
    this.live.set(liftedSet, byUnit.set(unit, live));
    return live;
  }
}
