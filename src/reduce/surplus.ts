import type { ProvedBracket } from "../bounds/bracket.js";
import { isInformed } from "../model/problem/terms.js";
import type { Reduction } from "./reduction.js";

/**
 * No seller earns more than the expected surplus, so a share of that is also a share of the optimal benchmark. Nature's
 * bound carries over only if it rests on a buyer who is worth nothing (Lemma 14).
 */
export const SURPLUS: Reduction<ProvedBracket> = {
  name: "surplus",
  rewrite: (problem) => (isInformed(problem) ? { ...problem, benchmark: undefined } : null),
  carryBack: ({ seller, nature, anyNature, history }) => ({
    seller,
    nature: nature.strategy?.type === "origin" ? nature : { strategy: null, score: 1 },
    anyNature,
    history: history.map((entry) => ({ ...entry, upper: 1 })),
    menus: [],
  }),
};
