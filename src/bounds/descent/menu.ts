import { mixed, sum, type Vector } from "../../base/vector.js";
import type { MenuEvidence, RegionEvidence } from "../../model/menu/evidence.js";
import type { MenuOption } from "../../model/menu/option.js";
import { withTilts } from "../../sets/affine-image.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { DualCertificate, CertifiedOption } from "./certificate.js";
import type { Floor, Plane } from "./floor.js";

/** The options that the certificates of buying nothing name as rivals, those that theirs name, and so on. The rest can go. */
export function neededBy(nothing: CertifiedOption): Set<CertifiedOption> {
  const needed = new Set([nothing]);
  for (const { certificates } of needed)
    for (const certificate of certificates)
      for (const [rival] of certificate?.rivals ?? []) needed.add(rival);
  needed.delete(nothing);
  return needed;
}

/**
 * The options as a menu in which buying nothing is free, or null if a price would then be negative. Divided by its `Σ ν`, each
 * certificate is the evidence of Lemma 6.
 */
export function menuOf(
  set: ValuationSet,
  floor: Floor,
  needed: ReadonlySet<CertifiedOption>,
  nothing: CertifiedOption,
): { options: MenuOption[]; evidence: MenuEvidence } | null {
  const options = [...needed].sort((a, b) => a.price - b.price);
  if (options.length === 0 || options[0].price < nothing.price) return null;
  const places = new Map(options.map((option, k) => [option, k]));
  const evidenceOf = (
    { allocation }: CertifiedOption,
    { outer, rivals, halfspaces, planes }: DualCertificate,
  ): RegionEvidence => {
    const nu = sum(planes.map(([, weight]) => weight));
    const meanOf = (figures: (plane: Plane) => Vector) =>
      mixed(
        planes.map(([plane]) => figures(plane)),
        planes.map(([, weight]) => weight / nu),
      );
    const direction = meanOf((plane) => plane.direction).map((a, j) =>
      rivals.reduce((entry, [rival, mu]) => entry + (mu / nu) * (allocation[j] - rival.allocation[j]), a),
    );
    return {
      rivals: rivals.map(([rival, mu]) => [places.get(rival) ?? options.length, mu / nu]),
      multipliers: withTilts(
        outer.multipliers(
          direction,
          halfspaces.map(([halfspace, y]) => [halfspace, y / nu]),
        ),
        outer.keys.within(meanOf(({ tilts }) => tilts)),
      ),
    };
  };
  const regions = set.pieces.map((): RegionEvidence[] => []);
  for (const [i, part] of set.parts.entries())
    regions[part.index] = [...options, nothing].map((option) => {
      const certificate = option.certificates.at(i);
      return certificate
        ? evidenceOf(option, certificate)
        : { rivals: [], multipliers: floor.keysOf(part).highest.multipliers };
    });
  return {
    options: options.map(({ allocation, price }) => ({ allocation, price: price - nothing.price })),
    evidence: { regions, ...(!floor.isHomogeneous && { slope: floor.slope }) },
  };
}
