import { describe, expect, it } from "vitest";
import { seededRandom, verify } from "../../src/index.js";
import { acceptedWith, EXTREMES, placesIn, replaced, SAVED } from "./extreme-numbers.js";

/** The entries of a list are places of one kind, but the two numbers of a pair, such as a row and its weight, are not. */
const kindOf = (place) =>
  place
    .map((key, i) => (typeof key === "string" ? key : i === place.length - 1 ? Math.min(key, 1) : "*"))
    .join(".");

/** One place of each kind. `npm run forge` tries them all. */
function somePlaces(saved) {
  const [random, kinds] = [seededRandom(1), new Map()];
  for (const place of placesIn(saved)) kinds.set(kindOf(place), [...(kinds.get(kindOf(place)) ?? []), place]);
  return [...kinds.values()].map((places) => places[Math.floor(random() * places.length)]);
}

describe.each(SAVED)("the certificates of %s", (_, saved) => {
  const places = somePlaces(saved);

  it("prove nothing false with a huge, tiny or negative number in any kind of place", () => {
    expect(places.length).toBeGreaterThan(0);
    expect(places.flatMap((place) => EXTREMES.flatMap((x) => acceptedWith(saved, place, x)))).toEqual([]);
  });

  it("are refuted by any number that is not finite, and its place is named", () => {
    for (const place of [...places, ["optimum", "lower"], ["optimum", "upper"], ["tolerance"]])
      for (const x of [NaN, Infinity, -Infinity])
        expect(verify(replaced(saved, place, x))).toMatchObject({
          valid: false,
          checks: [{ holds: false, reason: `${place.join(".")} is not a finite number` }],
        });
  });
});
