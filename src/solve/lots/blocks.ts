import { scaled, type Vector } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import type { Game } from "../../game/game.js";
import { netOf, type Reach } from "./axis.js";
import type { Lot } from "./lot.js";

/** A set of more parts is taken as their hull. */
const MOST_PARTS = 8;

/** Some of the set, as tariffs see it. */
export interface Block {
  /** By lot and member. */
  readonly reaches: readonly (readonly Reach[])[];
  /** A bound on `max c·φ(v)`, and features that attain it. */
  readonly support: (c: Vector) => { readonly value: number; readonly point: Vector };
  /** The features of some of its buyers. */
  readonly buyers: readonly Vector[];
}

/** The set as one block, or `inParts` as a block for each of a few parts. */
export async function blocksOf(game: Game, lots: readonly Lot[], inParts: boolean): Promise<Block[]> {
  const { set, grounds, features, core, clock } = game;
  const known = inParts ? [...cornersOf(game), ...(core?.types ?? [])] : [];
  const parts = inParts && set.parts.length > 1 && set.parts.length <= MOST_PARTS ? set.parts : [null];
  const blocks: Block[] = [];
  for (const part of parts) {
    const reachOf = (member: Vector): Reach => {
      const { lower, upper } = part
        ? { lower: -part.set.support(scaled(member, -1)).value, upper: part.set.support(member).value }
        : set.rangeOf(member);
      const least = Math.max(0, lower);
      return [netOf(game, member, least), netOf(game, member, Math.max(least, upper))];
    };
    const reaches: Reach[][] = [];
    for (const lot of lots) {
      await clock.tick();
      reaches.push(lot.map(reachOf));
    }
    blocks.push({
      reaches,
      support: (c) => (part ? grounds.of(part.set) : grounds).support(c),
      buyers: known.filter((type) => !part || type.part === part).map((type) => features.of(type)),
    });
  }
  return blocks;
}
