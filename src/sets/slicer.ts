import { LP, SET } from "../base/tolerances.js";
import { bestBy, clamp, dot, filled, magnitude, type Vector } from "../base/vector.js";
import { required } from "../lp/run.js";
import type { Probe } from "./probe.js";
import type { Part, ValuationSet } from "./valuation-set.js";

interface Live {
  readonly probe: Probe;
  readonly row: number;
  /** The part's least and greatest height, as far as this LP sees. */
  readonly low: number;
  readonly top: number;
}

/** Supports of a set's slices by the height `slope·v`, by default the total. It holds LPs: dispose of it. */
export class Slicer {
  private readonly live = new Map<string, Live>();

  constructor(
    private readonly set: ValuationSet,
    private readonly slope: Vector = filled(set.dimension, 1),
    private readonly precision = LP.tolerance,
  ) {}

  /** The point of a part that maximizes `c·v` among heights from `from` to `to`, or at the nearest height. */
  farthestIn(part: Part, c: Vector, from: number, to: number): Vector {
    const { probe, row, low, top } = this.open(part, from);
    // At its very end a curved part has a slice of one point, which no multiplier holds. It gets a wider one.
    const rim = part.set.isCurved ? SET.rim * (top - low) : 0;
    const within = (room: number) => {
      const [lower, upper] = [clamp(from, low, top - rim) - room, clamp(to, low + rim, top) + room];
      probe.program.rebound(row, { lower: lower / probe.unit, upper: upper / probe.unit });
      return probe.tryMaximize(probe.along(c, 1 / (magnitude(c) || 1)), this.precision);
    };
    const outcome = within(0);
    // The ends were found only to the solver's tolerance.
    return probe.copy.valuation(
      required(
        outcome.status === "optimal" ? outcome : within(LP.looseTolerance * probe.unit),
        "for a slice of the set",
      ),
    );
  }

  /** The point that maximizes `c·v` among those higher than `from`, or a highest point if none is. */
  farthestAbove(c: Vector, from: number): Vector {
    const { set, slope } = this;
    const parts = set.parts.filter((part) => this.open(part, from).top > from);
    const candidates = [
      ...set.points.filter((v) => dot(slope, v) > from),
      ...parts.map((part) => this.farthestIn(part, c, from, Infinity)),
    ];
    return candidates.length > 0 ? bestBy(candidates, (v) => dot(c, v)) : set.support(slope).point;
  }

  dispose(): void {
    for (const { probe } of this.live.values()) probe.dispose();
  }

  /** Reaching both ends first gives the LP the atoms with which every slice between them is feasible. */
  private open(part: Part, height: number): Live {
    const unit = part.set.unitFor(height / (magnitude(this.slope) || 1));
    const key = `${part.index} ${unit}`;
    const known = this.live.get(key);
    if (known && !known.probe.isCluttered) return known;
    known?.probe.dispose();
    const probe = part.set.probe(unit);
    const row = probe.program.require("height", probe.along(this.slope).atMost(Infinity));
    const end = (sign: number) =>
      probe.copy.valuation(probe.maximize(probe.along(this.slope, sign), "for a slice of the set"));
    const [low, top] = [-1, 1].map((sign) => dot(this.slope, end(sign)));
    const live = { probe, row, low, top: Math.max(low, top) };
    this.live.set(key, live);
    return live;
  }
}
