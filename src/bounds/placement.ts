import { SET } from "../base/tolerances.js";
import { mixed, range, sum, type Vector } from "../base/vector.js";
import { correctionTo } from "../game/beliefs.js";
import { knownMean } from "../game/floors.js";
import type { Game } from "../game/game.js";
import type { MeanCorrection, Valuations } from "../model/certificate.js";
import type { Witness } from "../model/geometry/evidence.js";
import { Face } from "../sets/face.js";
import { correctMean } from "../sets/mean.js";
import type { Type } from "../sets/valuation-set.js";

/** Puts nature's points into the set with the evidence that the checker needs, at a `margin` from its edge. */
export class Placement {
  /** Under a known mean, the face that holds it, where the set is the hull of some points or those points alone. */
  readonly face?: Face;

  constructor(protected readonly game: Game) {
    const [{ set }, mean] = [game, knownMean(game.floors)];
    const { rows = [], shapes = [] } = set.parts.length === 1 ? set.hull.set.constraints.exact.piece : {};
    const corners =
      rows.length === 0 && shapes.length === 1 && shapes[0].type === "hull" ? shapes[0].points : set.points;
    if (mean && corners.length > 0 && !game.slaterPoint) this.face = new Face(corners, mean);
  }

  place(types: readonly Type[], margin: number): Valuations {
    const placed = types.map(({ point, part }): { point: Vector; witness: Witness } => {
      if (!part) return { point, witness: { piece: 0 } };
      const { point: inside, mixtures } = part.interior.pullInside(part.interior.offOpenRows(point), margin);
      const moved = mixtures.length > 0 ? this.faceFor(margin)?.onto(mixtures[0]) : null;
      const witness = {
        piece: part.index,
        ...(mixtures.length > 0 && { mixtures: moved ? [moved.mixture] : mixtures }),
      };
      return { point: moved?.point ?? inside, witness };
    });
    return { points: placed.map(({ point }) => point), witnesses: placed.map(({ witness }) => witness) };
  }

  /** The same for a distribution with these chances, with a correction that meets any known mean and beliefs. */
  distribution(
    types: readonly Type[],
    chances: Vector,
    margin: number,
  ): Valuations & { correction?: MeanCorrection } {
    const [{ set }, wanted, used] = [this.game, knownMean(this.game.floors), this.place(types, margin)];
    const { slaterPoint, features, floors } = this.game;
    if (slaterPoint) {
      const at = used.points.map((point, i) => features.of({ point, part: types[i].part }));
      const { types: more, masses } = correctionTo(
        this.game,
        floors.moments,
        slaterPoint,
        mixed(at, chances),
      );
      const [share, kept] = [1 / (1 + sum(masses)), range(more.length).filter((i) => masses[i] > 0)];
      const placed = this.place(
        kept.map((i) => more[i]),
        margin,
      );
      return { ...used, correction: { share, masses: kept.map((i) => share * masses[i]), ...placed } };
    }
    if (!wanted) return used;
    const { share, points, masses } = correctMean(
      set,
      mixed(used.points, chances),
      wanted,
      used.points.slice(0, 200),
    );
    const isOnFace = (v: Vector) =>
      (set.parts.length > 0 && used.points.includes(v)) || (this.faceFor(margin)?.holds(v) ?? true);
    const kept = range(points.length).filter((i) => isOnFace(points[i]));
    return {
      ...used,
      correction: {
        share,
        masses: kept.map((i) => masses[i]),
        ...this.place(
          kept.map((i) => set.nearest(points[i])),
          margin,
        ),
      },
    };
  }

  /** Only a first attempt takes the solver's word that its points are on the mean's face. */
  private faceFor(margin: number): Face | undefined {
    return margin > SET.margins[0] ? this.face : undefined;
  }
}
