import { expect, test } from "vitest";
import { examine } from "./invariants.js";

/** Curved unions can take a minute over their default 1e-2. `npm run campaign` counts how many reach that. */
const UNION_TOLERANCE = 5e-2;

// Fourteen kinds of set by five relations: every pairing once. `npm test` has each kind and each relation, and
// `npm run test:pairings` has the other pairings.
const ALL = Array.from({ length: 70 }, (_, i) => i + 1);
const seeds = import.meta.env.MODE === "pairings" ? ALL.slice(14) : ALL.slice(0, 14);

test.each(seeds)("random problem %i has every property", async (seed) => {
  const { result, faults } = await examine(seed, UNION_TOLERANCE);
  expect(faults).toEqual([]);
  expect(result.status).toBe("optimal");
});
