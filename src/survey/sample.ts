import { attempt } from "../base/attempt.js";
import { SAMPLE_TIME } from "../base/budget.js";
import { range, type Vector } from "../base/vector.js";
import type { Job } from "../bounds/bracket.js";
import type { KnownPrices } from "../menus/design/simple.js";
import type { Menu } from "../model/menu/option.js";
import type { Buyers } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { Asked, Sample } from "../model/result.js";
import { figureOf } from "../model/score.js";
import { notesOnRevenue } from "./advice.js";
import { bindingBuyers, type Posted } from "./binding.js";
import { alikeAmong, rowsOf, weightOf, type Alike } from "./buyers.js";
import { inSet } from "./membership.js";
import { weightOnEdge } from "./outside.js";
import { againstOf, salesOf } from "./sales.js";
import { bestBundlePrice, bestItemPrices, itemPricesGuarantee, menuGuarantee } from "./simple-prices.js";

/** The part of a sample that no menu changes. It comes before the search, which may use all the time that is left. */
export interface Study {
  readonly problem: Problem;
  readonly buyers: Buyers;
  readonly all: readonly Alike[];
  readonly inside: readonly Alike[];
  readonly figures: Omit<Sample, "revenue" | "buying" | "binding">;
  /** The items of the best bundle. */
  readonly bundled: Vector;
  readonly notes: readonly string[];
}

/** The same job with its share of the time, and a moment even if none is left. */
const briefly = (job: Job): Job => ({
  ...job,
  clock: job.clock.share(SAMPLE_TIME.share).atLeast(SAMPLE_TIME.grace),
});

/** `hold` is offered the simple prices that will be printed, so that a menu never does worse. */
export async function studyBuyers(
  job: Job,
  problem: Problem,
  buyers: Buyers,
  hold?: (prices: KnownPrices) => Promise<void>,
): Promise<Study> {
  const [all, isInside] = [alikeAmong(buyers), inSet(job)];
  const inside = all.filter(({ values }) => isInside(values));
  const kept = new Set(inside.flatMap(({ rows }) => rows));
  const leftOut = range(buyers.values.length).filter((i) =>
    buyers.weights?.[i] === 0 ? !isInside(buyers.values[i]) : !kept.has(i),
  );
  const bundle = bestBundlePrice(job.lotteries, all, briefly(job).clock);
  await hold?.({ bundle: bundle.option });
  const separate = bestItemPrices(job.lotteries, all);
  const rating = briefly(job);
  const proofs = [
    await menuGuarantee(rating, [bundle.option]),
    await itemPricesGuarantee(rating, separate.prices),
  ];
  // Item prices are dear to rate, so they are offered only if they were proved to earn something.
  if (figureOf(job, proofs[1].guarantee) > job.referee.trivial.seller.score)
    await hold?.({ items: separate.prices });
  const { weight, tried } = await weightOnEdge(problem.set, inside, briefly(job).clock);
  const whole = weightOf(all);
  const figures = {
    buyers: buyers.values.length,
    ...(buyers.weights && { weight: whole }),
    leftOut,
    outside: Math.min(1, (whole - weightOf(inside) + weight) / whole),
    ...(tried !== undefined && { outsideFrom: tried }),
    bundle: {
      ...(bundle.items.length < job.set.dimension && { items: bundle.items }),
      price: bundle.option.price,
      revenue: bundle.revenue,
      ...proofs[0],
    },
    separate: { prices: separate.prices, revenue: separate.revenue, ...proofs[1] },
  };
  const searched = [...(bundle.isExact ? [] : ["bundle"]), ...(separate.isExact ? [] : ["item prices"])];
  const notes =
    searched.length > 0
      ? [
          `With these ${job.lotteries.exclusive ? "exclusive groups" : "costs"}, "best" for the ${searched.join(" and the ")} on these buyers means the best that a search found.`,
        ]
      : [];
  return { problem, buyers, all, inside, figures, bundled: bundle.items, notes };
}

/** How a menu does on the buyers, and what the reader should know of that. `asked` is absent for the user's own menu. */
export async function sampleOf(
  job: Job,
  study: Study,
  posted: Omit<Posted, "isDesigned">,
  { asked, inUse }: { asked?: Asked; inUse?: Menu },
): Promise<{ sample: Sample; notes: string[] }> {
  const { outside, outsideFrom, bundle, separate, ...counts } = study.figures;
  const game = { ...job, clock: job.clock.atLeast(SAMPLE_TIME.grace) };
  const { value: binding } = await attempt(game.clock, () =>
    bindingBuyers(game, { ...posted, isDesigned: asked !== undefined }, study.inside),
  );
  const sample = {
    ...counts,
    ...salesOf(posted.menu, study.all, game.clock),
    ...(inUse && { against: againstOf(inUse, posted.menu, study.buyers, study.all, game.clock) }),
    outside,
    ...(outsideFrom !== undefined && { outsideFrom }),
    bundle,
    separate,
    binding: rowsOf(binding ?? []),
  };
  const notes = [
    ...notesOnRevenue(sample, { ...study, game, binding: binding ?? [], asked }),
    ...study.notes,
    ...(binding ? [] : ["The search for the buyers who bind the guarantee did not finish."]),
  ];
  return { sample, notes };
}
