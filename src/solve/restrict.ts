import { attempt } from "../base/errors.js";
import { Climb } from "../menus/design/climb.js";
import { pruned, rate, settle, type Market, type RatedMenu } from "../menus/guarantee.js";
import { tidy, type MenuOption } from "../menus/menu.js";
import { roundedDown } from "../menus/design/multiples.js";
import { candidateBundles, chainedPriceList } from "../menus/design/price-list.js";
import { roundedMenus } from "../menus/design/rounding.js";
import { tunePrices } from "../menus/design/search.js";
import { unusedOptions } from "../menus/unused.js";
import { bundleAtLow, Shortlist } from "./design.js";

/** What a restricted menu starts from and is held to. */
export interface Brief {
  /** The best menu without the restriction. */
  readonly free: RatedMenu;
  readonly count: number;
  /** No menu scores more. */
  readonly ceiling: number;
}

/** Runs `work` on climbing menus, if the objective has a floor to climb over and anything can be earned. */
async function climbing(
  market: Market,
  free: RatedMenu,
  work: (climb: Climb) => Promise<void>,
): Promise<void> {
  if (market.goal.objective === "expected-revenue" || free.options.length === 0) return;
  const climb = new Climb({ ...market, clock: market.clock.share(0.7) }, free);
  try {
    await attempt(() => work(climb));
  } finally {
    climb.dispose();
  }
}

async function withoutUnused(market: Market, menu: RatedMenu): Promise<RatedMenu> {
  return (
    (await attempt(async () => pruned(market, menu, "seller", await unusedOptions(market, menu.options)))) ??
    menu
  );
}

/** The best menu found with prices in multiples of `step`. */
export async function roundedMenu(
  market: Market,
  { free, count, ceiling }: Brief,
  step: number,
): Promise<RatedMenu> {
  const list = new Shortlist(await bundleAtLow(market, step));
  const consider = (options: readonly MenuOption[]) => list.consider(() => rate(market, tidy(options)));
  await consider(
    free.options.map(({ allocation, price }) => ({ allocation, price: roundedDown(price, step) })),
  );
  await climbing(market, free, async (climb) => {
    for await (const options of roundedMenus(climb, free.options, step, count, list.best.score, ceiling))
      await consider(options);
  });
  // On other sets the best menus are not single chains.
  if (!market.set.isConvex) await list.consider(() => tunePrices(market, list.best, count, step));
  return withoutUnused(market, list.best);
}

/** The best price list of whole bundles found. */
export async function priceList(
  market: Market,
  { free, count, ceiling }: Brief,
  step?: number,
): Promise<RatedMenu> {
  const bundles = candidateBundles(market.set.dimension, free.options);
  const list = new Shortlist(await bundleAtLow(market, step));
  // Prices in multiples of a step cannot be discounted, so they rely on ties going to the dearer option.
  const post = (options: readonly MenuOption[]) =>
    step === undefined ? settle(market, options, Infinity) : rate(market, tidy(options));
  const starts = [list.best.options];
  await climbing(market, free, async (climb) => {
    const chain = await chainedPriceList(climb, bundles, count, step, ceiling);
    if (chain) starts.unshift(chain);
  });
  if (starts.length === 1) {
    starts.push(
      free.options.map(({ allocation, price }) => ({
        allocation: allocation.map(Math.round),
        price: step === undefined ? price : roundedDown(price, step),
      })),
    );
  }
  for (const options of starts) {
    const start = await attempt(() => post(options));
    if (!start) continue;
    await list.consider(() => Promise.resolve(start));
    await list.consider(async () =>
      post(
        (await tunePrices({ ...market, clock: market.clock.share(0.6) }, start, count, step, bundles))
          .options,
      ),
    );
  }
  return withoutUnused(market, list.best);
}
