import { attempt } from "../../base/attempt.js";
import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, range, smallest, type Vector } from "../../base/vector.js";
import { choicesOf, combinations } from "../../model/menu/combine.js";
import type { MenuOption } from "../../model/menu/option.js";
import { rowsOf } from "../../model/menu/price-list.js";
import { offered } from "../menu.js";
import { nearestLegal } from "./multiples.js";
import type { Panel } from "./panel.js";
import type { Rules } from "./rules.js";

/** A search gives up after this many shakes in a row that gain nothing. */
const PATIENCE = 150;

interface Scored {
  readonly options: readonly MenuOption[];
  readonly score: number;
}

const isBetter = (a: number, b: number): boolean => a > b + FLOAT.gain * Math.abs(b);

/** Moves on a panel's price list. Each is the best of its kind, since it tries every amount that can matter. */
class Moves {
  constructor(
    private readonly panel: Panel,
    private readonly rules: Rules,
  ) {}

  /** The options that someone picks, and their score. */
  scored(options: readonly MenuOption[]): Scored {
    const menu = offered(this.panel.game, options);
    const { option, paid } = this.panel.picks(this.choices(options));
    const used = rowsOf(
      menu,
      [...new Set(option)].filter((k) => k >= 0),
    );
    return { options: options.filter((_, k) => used.has(k)), score: this.panel.scoreOf(paid) };
  }

  /** The prices of `moved` go up or down together. */
  shift(moved: readonly MenuOption[], others: readonly MenuOption[]): Scored {
    const [{ panel }, { step }] = [this, this.rules];
    const inside = panel.game.combine
      ? combinations(offered(panel.game, [...moved, ...others])).filter(({ rows }) =>
          rows.some((k) => k < moved.length),
        )
      : moved;
    const least = -smallest(moved.map((option) => panel.marginOf(option)));
    const shift = panel.bestShift(panel.picks(inside, true), panel.picks(this.choices(others)), least, step);
    if (shift === null) return this.scored(others);
    const shifted = moved.map(({ allocation, price }) => ({
      allocation,
      price: nearestLegal(price + shift, step),
    }));
    return this.scored([...others, ...shifted]);
  }

  /** One lottery gets its best price, and joins the list if there is room. */
  offer({ options, score }: Scored, allocation: Vector): Scored {
    const others = options.filter((option) => option.allocation.some((q, j) => q !== allocation[j]));
    return others.length < this.rules.count
      ? this.shift([{ allocation, price: 0 }], others)
      : { options, score };
  }

  /** Moves until none gains: each lottery alone, all options with one item, all from one price up, and all at once. */
  descend(start: Scored, lotteries: readonly Vector[], goOn: () => boolean): Scored {
    let best = start;
    const consider = (next: Scored) => (best = isBetter(next.score, best.score) ? next : best);
    const together = (test: (option: MenuOption) => boolean) => {
      const moved = best.options.filter(test);
      if (moved.length > 1 && goOn())
        consider(
          this.shift(
            moved,
            best.options.filter((option) => !test(option)),
          ),
        );
    };
    for (let before: Scored | null = null; before !== best && goOn();) {
      before = best;
      for (const allocation of lotteries) if (goOn()) consider(this.offer(best, allocation));
      for (const j of lotteries[0].keys()) together(({ allocation }) => allocation[j] > 0);
      for (const least of before.options)
        together((option) => this.panel.marginOf(option) >= this.panel.marginOf(least));
      consider(this.scored(this.panel.atHighestPrices(best.options, this.rules.step)));
    }
    return best;
  }

  private choices(options: readonly MenuOption[]): readonly MenuOption[] {
    const choices = choicesOf(offered(this.panel.game, options));
    if (choices !== options) this.panel.effort += COMBINING * options.length * choices.length;
    return choices;
  }
}

/** The effort of adding up two rows' prices exactly, in entries of a panel. */
const COMBINING = 1_000;

/**
 * Iterated local search for the prices of some of `lotteries`. From the best list so far it drops, adds or reprices a
 * few options at random, and descends again, for about `effort` entries of the panel.
 */
export async function searchPrices(
  panel: Panel,
  starts: readonly (readonly MenuOption[])[],
  lotteries: readonly Vector[],
  rules: Rules,
  effort: number,
): Promise<readonly MenuOption[]> {
  const [moves, random, { clock }] = [new Moves(panel, rules), seededRandom(1), panel.game];
  const end = panel.effort + effort;
  const goOn = () => panel.effort < end && !clock.expired;
  const anyOf = <T>(list: readonly T[]): T => list[Math.floor(random() * list.length)];
  const shuffled = () =>
    lotteries
      .map((allocation) => ({ allocation, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ allocation }) => allocation);
  const shaken = (options: readonly MenuOption[]): readonly MenuOption[] => {
    const rest = options.toSpliced(Math.floor(random() * options.length), random() < 0.5 ? 1 : 0);
    const [kind, factor, allocation] = [random(), 0.7 + 0.6 * random(), anyOf(lotteries)];
    if (kind < 1 / 3) return rest;
    if (kind < 2 / 3)
      return rest.map((option) => ({ ...option, price: nearestLegal(option.price * factor, rules.step) }));
    const price = nearestLegal(anyOf([...panel.valuesOf(allocation)]), rules.step);
    const others = rest.filter((option) => String(option.allocation) !== String(allocation));
    return [{ allocation, price }, ...others].slice(0, rules.count);
  };
  let best = bestBy(
    starts.map((options) => moves.descend(moves.scored(options), lotteries, goOn)),
    ({ score }) => score,
  );
  for (let idle = 0; idle < PATIENCE && goOn(); idle++) {
    if ((await attempt(clock, () => clock.tick())).failure) break;
    const start = range(1 + (idle % 3)).reduce(shaken, best.options);
    const next = moves.descend(moves.scored(start), shuffled(), goOn);
    if (isBetter(next.score, best.score)) idle = -1;
    if (next.score >= best.score) best = next;
  }
  return best.options;
}
