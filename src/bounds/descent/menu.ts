import type { MenuEvidence, RegionEvidence } from "../../model/menu/evidence.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { ValuationSet } from "../../sets/valuation-set.js";
import type { Fence, Offer } from "./offer.js";

/** The offers on which buying nothing leans, by way of any others. The rest can go. */
export function neededBy(nothing: Offer): Set<Offer> {
  const needed = new Set([nothing]);
  for (const { fences } of needed)
    for (const { rivals } of fences) for (const [rival] of rivals) needed.add(rival);
  needed.delete(nothing);
  return needed;
}

/**
 * The offers as a menu in which buying nothing is free, or null if a price would then be negative. Divided by its `ν`, each
 * fence is the evidence of Lemma 6.
 */
export function menuOf(
  set: ValuationSet,
  needed: ReadonlySet<Offer>,
  nothing: Offer,
): { options: MenuOption[]; evidence: MenuEvidence } | null {
  const offers = [...needed].sort((a, b) => a.price - b.price);
  if (offers[0].price < nothing.price) return null;
  const places = new Map(offers.map((offer, k) => [offer, k]));
  const evidenceOf = ({ allocation }: Offer, { shell, rivals, walls, lean }: Fence): RegionEvidence => {
    const direction = allocation.map((q, j) =>
      rivals.reduce((entry, [rival, mu]) => entry + (mu / lean) * (q - rival.allocation[j]), 1),
    );
    return {
      rivals: rivals.map(([rival, mu]) => [places.get(rival) ?? offers.length, mu / lean]),
      multipliers: shell.multipliers(
        direction,
        walls.map(([wall, y]) => [wall, y / lean]),
      ),
    };
  };
  const regions = set.pieces.map((): RegionEvidence[] => []);
  for (const part of set.parts)
    regions[part.index] = [...offers, nothing].map((offer) => {
      const fence = offer.fences.find(({ shell }) => shell.part === part);
      return fence ? evidenceOf(offer, fence) : { rivals: [], multipliers: part.set.highest.multipliers };
    });
  return {
    options: offers.map(({ allocation, price }) => ({ allocation, price: price - nothing.price })),
    evidence: { regions },
  };
}
