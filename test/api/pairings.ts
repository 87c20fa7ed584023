import { expect, test } from "vitest";
import { examine } from "./invariants.js";

/** Curved unions can take a minute over their default 1e-2. `npm run campaign` counts how many reach that. */
const UNION_TOLERANCE = 5e-2;

/** The seeds from 1 to 70 pair each of fourteen kinds of set with each of five relations. This tests those from `first` to `last`. */
export function testPairings(first: number, last: number): void {
  const seeds = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  test.each(seeds)("random problem %i has every property", async (seed) => {
    const { result, faults } = await examine(seed, UNION_TOLERANCE);
    expect(faults).toEqual([]);
    expect(result.status).toBe("optimal");
  });
}
