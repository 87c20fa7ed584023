import { range, scaled, type Vector } from "../../base/vector.js";
import { cornersOf } from "../../game/beliefs.js";
import type { Game } from "../../game/game.js";
import { netOf, type Reach } from "./axis.js";
import type { Lot } from "./lot.js";

/** A set of more parts is taken as their hull. */
const MOST_PARTS = 8;

/** By the number of items that are sold apart: the stretches into which each one's reach is cut. */
const STRETCHES = [1, 1, 3, 2];

/** Some of the set, as tariffs see it. */
export interface Block {
  /** By lot and member. */
  readonly reaches: readonly (readonly Reach[])[];
  /** A bound on `max c·φ(v)`, and features that attain it. */
  readonly support: (c: Vector) => { readonly value: number; readonly point: Vector };
  /** The features of some of its buyers. */
  readonly buyers: readonly Vector[];
}

/** A block cut into cells. Each is tested against its own plane, which lets a payment be concave. */
function cellsOf(block: Block): Block[] {
  const count = block.reaches.every(({ length }) => length === 1)
    ? (STRETCHES.at(block.reaches.length) ?? 1)
    : 1;
  if (count === 1) return [block];
  let cells: Reach[][][] = [[]];
  for (const [[lower, upper]] of block.reaches) {
    const end = (k: number) => (k === count ? upper : lower + ((upper - lower) * k) / count);
    cells = cells.flatMap((cell) => range(count).map((k): Reach[][] => [...cell, [[end(k), end(k + 1)]]]));
  }
  return cells.map((reaches) => ({ ...block, reaches }));
}

/** The set as one block, or `inParts` as a block for each of a few parts or cells. */
export async function blocksOf(game: Game, lots: readonly Lot[], inParts: boolean): Promise<Block[]> {
  const { set, liftedSets, features, slaterPoint, clock } = game;
  const known = inParts ? [...cornersOf(game), ...(slaterPoint?.types ?? [])] : [];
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
      support: (c) => (part ? liftedSets.of(part.set) : liftedSets).support(c),
      buyers: known.filter((type) => !part || type.part === part).map((type) => features.of(type)),
    });
  }
  return inParts && blocks.length === 1 ? cellsOf(blocks[0]) : blocks;
}
