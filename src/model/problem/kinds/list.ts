import type { KindName } from "../problem.js";
import { chance } from "./chance.js";
import type { BeliefKind } from "./kind.js";
import { mean } from "./mean.js";
import { correlation, covariance } from "./products.js";
import { deviation, variance } from "./spreads.js";

const KINDS: Record<KindName, BeliefKind> = { mean, deviation, variance, chance, covariance, correlation };

export const BELIEF_KINDS = Object.keys(KINDS) as KindName[];

export const kindOf = ({ kind }: { readonly kind: KindName }): BeliefKind => KINDS[kind];

/** An entry for each kind's field of a belief. */
export const byKind = <T>(entry: (kind: BeliefKind) => T): Record<KindName, T> =>
  Object.fromEntries(BELIEF_KINDS.map((name) => [name, entry(KINDS[name])])) as Record<KindName, T>;
