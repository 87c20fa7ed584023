import { TYPES } from "../../base/tolerances.js";
import { bestBy, dot, minus, mixed, scaled, sparse, sum, type Vector } from "../../base/vector.js";
import type { Part, ValuationSet } from "../../sets/valuation-set.js";

/** Some of the buyers of a part, cut out by planes through the origin: buyers with similar tastes. */
export interface Sector extends Part {
  readonly whole: Part;
}

/** A buyer whose IC row binds, with the row's dual. Those of one `cohort` share an option. */
export interface BindingType {
  readonly sector: Sector;
  readonly cohort: number;
  readonly point: Vector;
  readonly weight: number;
}

/** A sector is cut if the spread of its binding types' tastes is at least this share of the greatest. */
const WORTH_CUTTING = 0.25;

/** Each buyer's tastes `v / 1'v`, and how far they are from the weighted mean of those who share his option. */
function offsetsOf(bindingTypes: readonly BindingType[]) {
  const buyers = bindingTypes
    .filter(({ point }) => sum(point) > 0)
    .map((type) => ({ ...type, tastes: scaled(type.point, 1 / sum(type.point)) }));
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
    return { mean, offset, spread: weight * Math.hypot(...offset) };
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

  /** Cuts in two the sectors whose binding types differ most in taste, between those types. Says whether any was cut. */
  cut(bindingTypes: readonly BindingType[]): boolean {
    const offsets = this.list.map((sector) =>
      offsetsOf(bindingTypes.filter((type) => type.sector === sector)),
    );
    const totals = offsets.map((list) => sum(list.map(({ spread }) => spread)));
    const least = Math.max(TYPES.leastSpread, WORTH_CUTTING * Math.max(...totals));
    const before = this.list.length;
    this.list = this.list.flatMap((sector, s) => {
      if (totals[s] < least) return [sector];
      const { offset } = bestBy(offsets[s], ({ spread }) => spread);
      const level = sum(offsets[s].map(({ mean, spread }) => spread * dot(offset, mean))) / totals[s];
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
