import type { MenuEvidence, RegionEvidence } from "../../model/menu/evidence.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { DualCertificate, CertifiedOption } from "./certificate.js";

/** The options that the certificates of buying nothing name as rivals, those that theirs name, and so on. The rest can go. */
export function neededBy(nothing: CertifiedOption): Set<CertifiedOption> {
  const needed = new Set([nothing]);
  for (const { certificates } of needed)
    for (const { rivals } of certificates) for (const [rival] of rivals) needed.add(rival);
  needed.delete(nothing);
  return needed;
}

/**
 * The options as a menu in which buying nothing is free, or null if a price would then be negative. Divided by its `ν`, each
 * certificate is the evidence of Lemma 6.
 */
export function menuOf(
  set: ValuationSet,
  needed: ReadonlySet<CertifiedOption>,
  nothing: CertifiedOption,
): { options: MenuOption[]; evidence: MenuEvidence } | null {
  const options = [...needed].sort((a, b) => a.price - b.price);
  if (options[0].price < nothing.price) return null;
  const places = new Map(options.map((option, k) => [option, k]));
  const evidenceOf = (
    { allocation }: CertifiedOption,
    { outer, rivals, halfspaces, nu }: DualCertificate,
  ): RegionEvidence => {
    const direction = allocation.map((q, j) =>
      rivals.reduce((entry, [rival, mu]) => entry + (mu / nu) * (q - rival.allocation[j]), 1),
    );
    return {
      rivals: rivals.map(([rival, mu]) => [places.get(rival) ?? options.length, mu / nu]),
      multipliers: outer.multipliers(
        direction,
        halfspaces.map(([halfspace, y]) => [halfspace, y / nu]),
      ),
    };
  };
  const regions = set.pieces.map((): RegionEvidence[] => []);
  for (const part of set.parts)
    regions[part.index] = [...options, nothing].map((option) => {
      const certificate = option.certificates.find(({ outer }) => outer.part === part);
      return certificate
        ? evidenceOf(option, certificate)
        : { rivals: [], multipliers: part.set.highest.multipliers };
    });
  return {
    options: options.map(({ allocation, price }) => ({ allocation, price: price - nothing.price })),
    evidence: { regions },
  };
}
