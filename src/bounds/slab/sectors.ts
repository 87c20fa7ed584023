import { TYPES } from "../../base/tolerances.js";
import { bestBy, dot, minus, mixed, scaled, sparse, sum, type Vector } from "../../base/vector.js";
import type { Part, ValuationSet } from "../../sets/valuation-set.js";

/** Some of the buyers of a part, cut out by planes through the origin: buyers with similar tastes. */
export interface Sector extends Part {
  readonly whole: Part;
}

/** A buyer whose IC row binds, with the row's dual. Those of one `cohort` share an option. */
export interface Strain {
  readonly sector: Sector;
  readonly cohort: number;
  readonly point: Vector;
  readonly weight: number;
}

/** A sector is cut if its strain is at least this share of the greatest. */
const WORTH_CUTTING = 0.25;

/** Each buyer's tastes `v / 1'v`, and how far they are from the weighted mean of those who share his option. */
function offsetsOf(strains: readonly Strain[]) {
  const buyers = strains
    .filter(({ point }) => sum(point) > 0)
    .map((strain) => ({ ...strain, tastes: scaled(strain.point, 1 / sum(strain.point)) }));
  return buyers.map(({ cohort, tastes, weight }) => {
    const mates = buyers.filter((other) => other.cohort === cohort);
    const weights = mates.map((mate) => mate.weight);
    const mean = scaled(
      mixed(
        mates.map((mate) => mate.tastes),
        weights,
      ),
      1 / sum(weights),
    );
    const offset = minus(tastes, mean);
    return { mean, offset, strain: weight * Math.hypot(...offset) };
  });
}

/**
 * A union's parts, cut across. One option per slice is too few where the slice's buyers are tempted by different
 * options, which shows in the duals as binding buyers of unlike tastes.
 */
export class Sectors {
  constructor(
    private readonly set: ValuationSet,
    public list: readonly Sector[] = set.parts.map((part) => ({ ...part, whole: part })),
  ) {}

  /** Cuts the most strained sectors in two, between their binding buyers. Says whether any was cut. */
  cut(strains: readonly Strain[]): boolean {
    const offsets = this.list.map((sector) =>
      offsetsOf(strains.filter((strain) => strain.sector === sector)),
    );
    const totals = offsets.map((list) => sum(list.map(({ strain }) => strain)));
    const least = Math.max(TYPES.leastStrain, WORTH_CUTTING * Math.max(...totals));
    const before = this.list.length;
    this.list = this.list.flatMap((sector, s) => {
      if (totals[s] < least) return [sector];
      const { offset } = bestBy(offsets[s], ({ strain }) => strain);
      const level = sum(offsets[s].map(({ mean, strain }) => strain * dot(offset, mean))) / totals[s];
      const normal = offset.map((x) => x - level);
      const halves = [normal, scaled(normal, -1)].flatMap((side) => this.half(sector, side));
      return halves.length === 2 ? halves : [sector];
    });
    return this.list.length > before;
  }

  /** The sector's buyers with `normal·v ≤ 0`, if there are any. */
  private half({ set: { constraints, zone }, whole }: Sector, normal: Vector): Sector[] {
    const row = { terms: sparse(normal), bound: 0, equality: false, label: "a cut across", path: "set" };
    const piece = {
      rows: [...constraints.rows, row],
      shapes: constraints.bodies.map(({ shape }) => shape),
      zone,
    };
    const part = this.set.auxiliary(piece);
    return part ? [{ ...part, whole }] : [];
  }
}
