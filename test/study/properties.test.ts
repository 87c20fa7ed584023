import { expect, test } from "vitest";
import { examine } from "./invariants.js";

// Fourteen kinds of set by five relations: every pairing once.
test.each(Array.from({ length: 70 }, (_, i) => i + 1))(
  "random problem %i has every property",
  async (seed) => {
    const { result, faults } = await examine(seed);
    expect(faults).toEqual([]);
    expect(result.status).toBe("optimal");
  },
);
