// From tariffs to random prices as a result states them.
import { FLOAT, SET } from "../../base/tolerances.js";
import { smallest, type Vector } from "../../base/vector.js";
import type { Job } from "../../bounds/bracket.js";
import { TIED } from "../../check/curves.js";
import type { Lot } from "../../model/lots.js";
import type { StatedPrice } from "../../model/random-prices.js";
import type { Partitioned } from "../paper/partitioned.js";
import { priceLaw } from "../paper/price-law.js";
import { reachIn } from "../rating/reaches.js";
import { baseOf } from "./lot.js";
import type { Sale, Tariff } from "./tariff.js";

/** The margins and chances at which a tariff's payment jumps or changes its slope. */
function cornersOf({ knots, payments, chances }: Tariff): Vector[] {
  const slopeBefore = (k: number) =>
    k > 0 && k < knots.length ? (payments[2 * k] - payments[2 * k - 1]) / (knots[k] - knots[k - 1]) : 0;
  const corners = knots.flatMap((y, k) => {
    const [under, at] = [chances[2 * k], Math.min(1, chances[2 * k + 1])];
    const isBent = Math.abs(slopeBefore(k + 1) - slopeBefore(k)) > FLOAT.gain;
    return under < at
      ? [
          [y, under],
          [y, at],
        ]
      : isBent
        ? [[y, at]]
        : [];
  });
  return corners[0]?.[0] === corners[1]?.[0] ? corners.slice(1) : corners;
}

function tableOf(job: Job, lot: Lot, corners: readonly Vector[]): StatedPrice {
  const [base, lows] = [
    baseOf(job, lot),
    job.set.parts.map((part) => reachIn(job, part, lot).from / Math.sqrt(TIED)),
  ];
  const priceAt = (margin: number) => {
    const price = Number((margin + base).toPrecision(15));
    // A price that is meant for the lowest buyers of a part must not miss them by rounding, and takes half of what ties allow.
    return smallest([price, ...lows.filter((low) => low - base >= margin * (1 - SET.near))]);
  };
  return {
    for: lot.flat().map((j) => job.set.names[j]),
    ...(lot.length > 1 && { pick: true }),
    knots: corners.map(([margin, chance]) => [priceAt(margin), chance]),
    logFrom: base,
  };
}

/** The random prices of a sale. A lot that is never sold has none. */
export function tablesOf(job: Job, { lots, tariffs }: Sale): StatedPrice[] {
  return lots.flatMap((lot, l) => {
    const corners = cornersOf(tariffs[l]);
    return corners.length > 0 ? tableOf(job, lot, corners) : [];
  });
}

/** The paper's mechanism for a partition. */
export function saleOf({ bundles, ratio }: Partitioned): Sale {
  const tariffs = bundles.map(({ lower, upper }): Tariff => {
    const { lowest, highest, slope, atom } = priceLaw(lower, upper, ratio);
    if (!(lowest > 0)) return { knots: [], payments: [], chances: [] };
    const [first, last] = [atom * lowest, atom * lowest + slope * (highest - lowest)];
    return lowest < highest
      ? { knots: [lowest, highest], payments: [0, first, last, last], chances: [0, atom, 1, 1] }
      : { knots: [lowest], payments: [0, first], chances: [0, atom] };
  });
  return { lots: bundles.map(({ items }) => [items]), tariffs };
}
