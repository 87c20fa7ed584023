import { attempt } from "../../base/attempt.js";
import { GRACE } from "../../base/budget.js";
import { seededRandom } from "../../base/random.js";
import { FLOAT } from "../../base/tolerances.js";
import { bestBy, range, smallest, type Vector } from "../../base/vector.js";
import type { Game } from "../../game/game.js";
import type { Combination } from "../../model/menu/combine.js";
import type { MenuOption } from "../../model/menu/option.js";
import type { RatedMenu } from "../guarantee.js";
import { roughMargin } from "../menu.js";
import { nearestLegal } from "../prices/multiples.js";
import type { Scenarios } from "../prices/scenarios.js";
import { onWorstBuyers, poster } from "./growing.js";
import type { Incumbents } from "./incumbents.js";
import type { Rules } from "./rules.js";

/** A search reads about `effort` entries of the scenarios, and gives up after `patience` shakes in a row that gain nothing. */
interface Stamina {
  readonly effort: number;
  readonly patience: number;
}

/** On a whole finite set: for one length, briefly, and for each length in turn. On a continuum: for each round. */
export const STAMINA = {
  whole: { effort: 1.5e8, patience: 150 },
  brief: { effort: 2e7, patience: 150 },
  eachLength: { effort: 1e7, patience: 30 },
  round: { effort: 1e6, patience: 150 },
};

interface Scored {
  readonly options: readonly MenuOption[];
  readonly score: number;
}

/** The effort of joining two rows, in entries of the scenarios, and the most bundles that a list's rows may make up. */
const [COMBINING, MOST_CHOICES] = [20, 1_024];

const isBetter = (a: number, b: number): boolean => a > b + FLOAT.gain * Math.abs(b);

/** Moves on a price list for some scenarios. Each is the best of its kind, since it tries every amount that can matter. */
class Moves {
  constructor(
    private readonly game: Game,
    private readonly scenarios: Scenarios,
    private readonly rules: Rules,
  ) {}

  /** The options that someone picks, and their score. */
  scored(options: readonly MenuOption[]): Scored {
    const choices = this.choices(options);
    const { option, paid } = this.scenarios.picks(choices);
    const used = new Set([...new Set(option)].flatMap((k) => (k < 0 ? [] : (choices[k].rows ?? k))));
    const score =
      choices.length > Math.max(MOST_CHOICES, options.length) ? -Infinity : this.scenarios.scoreOf(paid);
    return { options: options.filter((_, k) => used.has(k)), score };
  }

  /** The prices of `moved` go up or down together. */
  shift(moved: readonly MenuOption[], others: readonly MenuOption[]): Scored {
    const [{ scenarios }, { step }] = [this, this.rules];
    const inside = this.choices([...moved, ...others]).filter(
      ({ rows }, k) => (rows?.[0] ?? k) < moved.length,
    );
    const least = -smallest(moved.map((option) => roughMargin(option, this.game.lotteries)));
    const shift = scenarios.bestShift(
      scenarios.picks(inside, true),
      scenarios.picks(this.choices(others)),
      least,
      step,
    );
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
      // The last place in the list goes to the best lottery for it, and any other to the first that gains.
      const isLastPlace = before.options.length === this.rules.count - 1;
      for (const allocation of lotteries)
        if (goOn()) consider(this.offer(isLastPlace ? before : best, allocation));
      for (const j of lotteries[0].keys()) together(({ allocation }) => allocation[j] > 0);
      for (const least of before.options)
        together(
          (option) => roughMargin(option, this.game.lotteries) >= roughMargin(least, this.game.lotteries),
        );
      consider(this.scored(this.scenarios.atHighestPrices(best.options, this.rules.step)));
    }
    return best;
  }

  /** What a buyer chooses among: the rows, or if they combine, the cheapest way to each bundle, as `combinations` finds it. */
  private choices(options: readonly MenuOption[]): readonly (MenuOption & Partial<Combination>)[] {
    if (!this.game.combine) return options;
    const found = new Map<Vector, Combination>();
    for (const [k, { allocation, price }] of options.entries()) {
      this.scenarios.effort += COMBINING * found.size;
      for (const other of [{ allocation, price: 0, rows: [] }, ...found.values()]) {
        const union = this.scenarios.unionOf(allocation, other.allocation);
        if (
          union &&
          found.size <= MOST_CHOICES &&
          price + other.price < (found.get(union)?.price ?? Infinity)
        )
          found.set(union, { allocation: union, price: price + other.price, rows: [...other.rows, k] });
      }
    }
    return [...found.values()];
  }
}

/**
 * Iterated local search for the prices of some of `lotteries`. From the best list so far it drops, adds or reprices a
 * few options at random, and descends again, for about `effort` entries of the scenarios.
 */
async function searchPrices(
  game: Game,
  scenarios: Scenarios,
  starts: readonly (readonly MenuOption[])[],
  lotteries: readonly Vector[],
  rules: Rules,
  { effort, patience }: Stamina,
): Promise<readonly MenuOption[]> {
  const [moves, random, { clock }] = [new Moves(game, scenarios, rules), seededRandom(rules.count), game];
  const end = scenarios.effort + effort;
  const goOn = () => scenarios.effort < end && !clock.expired;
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
    const price = nearestLegal(anyOf([...scenarios.valuesOf(allocation)]), rules.step);
    const others = rest.filter((option) => String(option.allocation) !== String(allocation));
    return [{ allocation, price }, ...others].slice(0, rules.count);
  };
  let best = bestBy(
    starts.map((options) => moves.descend(moves.scored(options), shuffled(), goOn)),
    ({ score }) => score,
  );
  for (let idle = 0; idle < patience && goOn(); idle++) {
    if ((await attempt(clock, () => clock.tick())).failure) break;
    const start = range(1 + (idle % 3)).reduce(shaken, best.options);
    const next = moves.descend(moves.scored(start), shuffled(), goOn);
    if (isBetter(next.score, best.score)) idle = -1;
    if (next.score >= best.score) best = next;
  }
  return best.options;
}

/** The best prices that a local search finds for some of `lotteries`, from `best` and from `starts`. */
export async function withSearchedPrices(
  game: Game,
  best: RatedMenu,
  lotteries: readonly Vector[],
  rules: Rules & { held?: Incumbents },
  starts: readonly (readonly MenuOption[])[] = [],
  stamina: Stamina = STAMINA.whole,
): Promise<RatedMenu> {
  const { menu } = await onWorstBuyers(game, best, {
    propose: async (scenarios, { options }, isWholeSet) => {
      const found = await searchPrices(
        game,
        scenarios,
        [options, ...starts],
        lotteries,
        rules,
        isWholeSet ? stamina : STAMINA.round,
      );
      return { options: found };
    },
    // What was found before the time ran out is still rated.
    post: (options) => poster({ ...game, clock: game.clock.atLeast(GRACE.rating) }, rules)(options),
  });
  return menu;
}
