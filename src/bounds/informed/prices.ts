import { LP, MENU, SET, TYPES } from "../../base/tolerances.js";
import { bestBy, largest, range, sum, type Vector } from "../../base/vector.js";
import { type Stretch, stretchesIn } from "../../check/informed.js";
import { interval } from "../../check/interval.js";
import { choose, withNothing } from "../../model/menu/choice.js";
import { marginOf, type Menu } from "../../model/menu/option.js";
import { DEFAULTS } from "../../model/options.js";
import { type Job, logged, type Step, through, whileOpen, withNature } from "../bracket.js";
import { distinct } from "../grid/discretize.js";
import { type InformedMethod, type InformedRun, withOptions } from "./method.js";
import { type Payments, type PriceSolution, solvePrices } from "./price-program.js";
import { type Blend, proveBlend } from "./scenarios.js";

/** The cuts of the first and of the last program on a continuum, and those that rate a menu there. */
const CUTS = { first: 64, last: 1_024, rating: 256 };

/** A finite set with more values is cut as a continuum is. */
const MOST_VALUES = 1_000;

const ascending = (values: Vector): number[] => [...new Set(values)].sort((a, b) => a - b);

/** Cuts for the informed seller's prices: a finite set's values, or else even steps in the margin's logarithm, and the zones' ends. */
function cutsFor({ set, floors, lotteries, referee }: Job, count: number): number[] {
  const values = ascending(set.points.flat());
  if (set.kind === "finite" && values.length <= MOST_VALUES) return values;
  const [cost, top] = [lotteries.costOf([1]), referee.checked.top];
  // Buyers far under the least mean count little, so their steps need not shrink with them.
  const shift = Math.max(
    0,
    TYPES.smallBuyer * ((floors.kind === "affine" && floors.spanOf(set).low) || TYPES.geometricFloor * top) -
      Math.max(0, set.low - cost),
  );
  const [first, last] = [Math.max(0, set.low - cost) + shift, top - cost + shift];
  const even = range(count).map((i) => cost - shift + first * (last / first) ** (i / count));
  const ends = set.parts.flatMap(({ set: part }) => [part.lowest.point[0], part.highest.point[0]]);
  return ascending([...[...even.slice(1), ...ends].filter((cut) => cut < top * (1 - SET.near)), top]);
}

/** The same program on single buyers bounds the share from above, and its duals are a scenario for each price. */
async function blendAt(job: Job, cuts: Vector): Promise<Blend> {
  const { set, features, slaterPoint } = job;
  const inParts = set.parts.flatMap((part) => {
    const [[low], [top]] = [part.set.lowest.point, part.set.highest.point];
    return [low, ...cuts.filter((cut) => cut > low && cut < top * (1 - SET.near)), top].map((v) => ({
      point: [v],
      part,
    }));
  });
  const listed = cuts.flatMap((cut) =>
    set.kind === "finite" ? { point: bestBy(set.points, ([v]) => -Math.abs(v - cut)) } : [],
  );
  const types = distinct([...inParts, ...listed, ...(slaterPoint?.types ?? [])]);
  const values = ascending(types.map(({ point: [v] }) => v));
  const stretches = types.map((type) => ({
    cell: values.indexOf(type.point[0]),
    from: type.point[0],
    quantities: features
      .of(type)
      .slice(features.items + 1)
      .map((g) => interval(g, g)),
  }));
  const { weights } = await solvePrices(job, values, stretches, { steps: values });
  const parts = weights.map((own, r) => {
    const weight = sum(own.map(([, mass]) => mass));
    return {
      weight,
      support: own.map(([k]) => k),
      masses: own.map(([, mass]) => mass / weight),
      options: [{ allocation: [1], price: values[r] }],
    };
  });
  const heaviest = largest(parts.map(({ weight }) => weight));
  return { types, parts: parts.filter(({ weight }) => weight > LP.looseTolerance * heaviest) };
}

const onCuts = (
  job: Job,
  cuts: Vector,
  payments: (stretches: readonly Stretch[]) => Payments,
): Promise<PriceSolution> => {
  const stretches = stretchesIn(job.referee.checked, cuts);
  return solvePrices(job, cuts, stretches, payments(stretches));
};

/** The values at which a buyer of one item is indifferent between an option and the one before it. */
function stepsOf({ options }: Menu): number[] {
  const sorted = withNothing(options, 1).sort((a, b) => a.allocation[0] - b.allocation[0]);
  return sorted
    .slice(1)
    .map(({ allocation: [q], price }, k) => (price - sorted[k].price) / (q - sorted[k].allocation[0]));
}

/** One item: the informed seller posts a price, and each price has a floor of its own (Lemma 17). */
function byPrices({ set }: Job): InformedRun {
  const isExact = set.kind === "finite" && new Set(set.points.flat()).size <= MOST_VALUES;
  const round = (count: number): Step[] => [
    async (job, from) => {
      const { options, estimate, evidence } = await onCuts(job, cutsFor(job, count), (all) => ({
        steps: ascending(all.map(({ from: v }) => v)),
      }));
      return withOptions(job, from, options, estimate, () => evidence);
    },
    async (job, from) => {
      const blend = await blendAt(job, cutsFor(job, count));
      return logged(job, withNature(from, await proveBlend(job, blend)), "grid", blend.types.length);
    },
  ];
  return {
    tolerance: isExact ? DEFAULTS.tolerance : DEFAULTS.unionTolerance,
    close: async (job, from) => {
      let bracket = from;
      for (
        let count = CUTS.first;
        count <= (isExact ? CUTS.first : CUTS.last) && !job.clock.expired;
        count *= 2
      )
        bracket = await through(job, bracket, ...round(count).map(whileOpen));
      return bracket;
    },
    evidenceFor: async (job, menu) => {
      const own = cutsFor(job, CUTS.rating);
      // A cut just above each step lets its buyers count at the dearer option, whatever the rounding.
      const steps = isExact
        ? []
        : stepsOf(menu)
            .map((step) => step * (1 + MENU.typing))
            .filter((cut) => cut > 0 && cut < largest(own));
      const paid = (v: number) => marginOf(choose(menu, [v]), menu);
      return (await onCuts(job, ascending([...own, ...steps]), () => ({ paid }))).evidence;
    },
    // The steps that share out the longer menu's chances evenly, from one of a few starts, with the best chances for them.
    shorten: async (job, menu, count) => {
      const [all, chances] = [stepsOf(menu), ascending(menu.options.map(({ allocation: [q] }) => q))];
      const menus = [];
      for (const start of count > 10 ? [0] : [0, 0.25, 0.5, 0.75]) {
        const places = range(count).map((k) =>
          chances.findIndex((q) => q > ((k + start) / count) * largest(chances)),
        );
        const steps = ascending(places.map((k) => all[k] * (1 + MENU.discount / 2)));
        const cuts = ascending([...cutsFor(job, CUTS.first * 2), ...(isExact ? [] : steps)]);
        menus.push((await onCuts(job, cuts, () => ({ steps }))).options);
      }
      return menus;
    },
  };
}

export const POSTED_PRICES: InformedMethod = {
  name: "posted-prices",
  accepts: ({ set }) => set.dimension === 1,
  start: byPrices,
};
