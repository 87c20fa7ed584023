import { LP, SET } from "../base/tolerances.js";
import { clamp, dot, magnitude, type Vector } from "../base/vector.js";
import { required } from "../lp/run.js";
import type { Copy, LiftedSet } from "./lifted-set.js";
import { Probe, probeOf } from "./probe.js";

interface Live {
  readonly probe: Probe<Copy>;
  readonly row: number;
  /** The lifted set's least and greatest `slope·x`, as far as this LP sees. */
  readonly low: number;
  readonly top: number;
}

/** Support points of the slices of lifted sets between two levels of `slope·x`. It holds LPs: dispose of it. */
export class Slicer {
  private readonly live = new Map<LiftedSet, Map<number, Live>>();

  constructor(
    private readonly slope: Vector,
    private readonly precision = LP.tolerance,
  ) {}

  /** The point of a lifted set that maximizes `c·x` where `slope·x` is between `from` and `to`, or at the nearest level. */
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

  reachesAbove(liftedSet: LiftedSet, level: number): boolean {
    return this.open(liftedSet, level).top > level;
  }

  dispose(): void {
    for (const byUnit of this.live.values()) for (const { probe } of byUnit.values()) probe.dispose();
  }

  /** Reaching both ends first gives the LP the atoms with which every slice between them is feasible. */
  private open(liftedSet: LiftedSet, level: number): Live {
    const unit = liftedSet.unitFor(level / (magnitude(this.slope) || 1));
    const byUnit = this.live.get(liftedSet) ?? new Map<number, Live>();
    const known = byUnit.get(unit);
    if (known && !known.probe.isCluttered) return known;
    known?.probe.dispose();
    const probe = probeOf(liftedSet, unit);
    const row = probe.program.require("level", probe.along(this.slope).atMost(Infinity));
    const end = (sign: number) =>
      probe.copy.pointIn(probe.maximize(probe.along(this.slope, sign), "for a slice of the set"));
    const [low, top] = [-1, 1].map((sign) => dot(this.slope, end(sign)));
    const live = { probe, row, low, top: Math.max(low, top) };
    this.live.set(liftedSet, byUnit.set(unit, live));
    return live;
  }
}
