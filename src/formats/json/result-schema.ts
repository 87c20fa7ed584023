import * as z from "zod";
import type { Sparse, Vector } from "../../base/vector.js";
import { CLASSES } from "../../model/classes.js";
import { listOf, numbers } from "../../model/problem/check-shape.js";
import { RESULT_FORMAT, type Result, STOPS } from "../../model/result.js";

// Fields may be added within one format, so unknown ones pass. Whether the numbers prove anything is for `verify`.
const object = z.looseObject;

const number = z.number();
const vector = numbers<Vector>(1, Infinity);
const matrix = numbers<readonly Vector[]>(2, Infinity);
const index = z.int().min(0);
const flag = z.literal(true).optional();
const bracket = object({ lower: number, upper: number });

const sparse = numbers<Sparse>(2, Infinity).pipe(
  z.custom<Sparse>(
    (pairs) =>
      (pairs as readonly Vector[]).every(
        (pair) => pair.length === 2 && Number.isInteger(pair[0]) && pair[0] >= 0,
      ),
    { error: "expected pairs of an index from 0 and a weight" },
  ),
);

const multipliers = object({ rows: sparse, shapes: matrix.optional(), tilts: vector.optional() });
const options = listOf(object({ allocation: vector, price: number }));

const corners = listOf(object({ support: vector, flows: listOf(sparse) }));

const evidence = object({
  regions: listOf(listOf(object({ rivals: sparse, multipliers, empty: z.boolean().optional() }))),
  slope: vector.optional(),
  informed: z
    .union([object({ corners }), object({ cuts: vector, slopes: matrix })], {
      error: 'expected "corners", or "cuts" and "slopes"',
    })
    .optional(),
});

const cell = z.union([object({ lot: index, at: number }), object({ slopes: matrix, multipliers })], {
  error: 'expected "lot" and "at", or "slopes" and "multipliers"',
});

const randomPrices = listOf(
  object({ for: listOf(z.string()), pick: flag, knots: matrix, logFrom: number.optional() }),
);

const floor = object({
  slope: vector,
  corners: corners.optional(),
  byGroup: flag,
  beliefs: listOf(object({ belief: index, lot: index, tangents: matrix })).optional(),
  pieces: listOf(object({ reaches: listOf(listOf(listOf(multipliers))), cells: listOf(cell) }).nullable()),
});

const seller = z.discriminatedUnion("type", [
  object({
    type: z.literal("ladder"),
    knots: vector,
    allocations: matrix,
    prices: vector,
    slope: vector,
    multipliers: listOf(listOf(multipliers)),
    picks: z.boolean().optional(),
  }),
  object({ type: z.literal("menu"), options, evidence }),
  object({ type: z.literal("prices"), randomPrices, evidence: floor }),
]);

const mixture = object({ weights: sparse, directions: matrix.optional() });
const valuations = {
  points: matrix,
  witnesses: listOf(object({ piece: index, mixtures: listOf(mixture).optional() })),
};
const correction = object({ ...valuations, share: number, masses: vector }).optional();

const path = object({ type: z.literal("path"), ...valuations, knots: vector, correction });

const nature = z.discriminatedUnion("type", [
  path,
  object({
    type: z.literal("points"),
    ...valuations,
    probabilities: vector,
    flows: listOf(sparse),
    correction,
  }),
  object({ type: z.literal("origin"), ...valuations }),
  object({
    type: z.literal("blend"),
    ...valuations,
    parts: listOf(object({ weight: number, masses: sparse, options })),
    flows: listOf(sparse),
  }),
]);

const search = object({ bound: number }).optional();

const menu = object({
  options,
  combine: z.boolean().optional(),
  items: listOf(z.string()).optional(),
  costs: vector.optional(),
  exclusive: matrix.optional(),
  guarantee: number,
  mayBeLoose: flag,
  worst: vector.nullable(),
  provedBest: z.boolean(),
  search,
  undercut: object({ row: index, by: vector, guarantee: number.optional() }).optional(),
  limit: object({ options: index, bound: number, ...valuations }).optional(),
  unrestricted: number.optional(),
  asked: object({
    options: index.optional(),
    round: number.optional(),
    roundChances: number.optional(),
    deterministic: flag,
    combine: flag,
  }).optional(),
  evidence,
});

const simplePrices = object({ revenue: number, guarantee: number, mayBeLoose: flag });

const sample = object({
  buyers: index,
  weight: number.optional(),
  leftOut: vector,
  revenue: number,
  buying: number,
  outside: number,
  outsideFrom: index.optional(),
  bundle: simplePrices.extend({ price: number, items: vector.optional() }),
  separate: simplePrices.extend({ prices: vector }),
  binding: vector,
});

const mechanism = object({ guarantee: number, exact: z.boolean(), provedBest: z.boolean().optional() });

const worstCase = object({
  buyers: listOf(object({ chance: number, values: vector, totals: bracket.optional() })),
  beliefs: listOf(
    object({
      label: z.string(),
      path: z.string(),
      value: number,
      worth: number.optional(),
      binds: z.enum(["lower", "upper"]).optional(),
    }),
  ),
});

const mechanisms = object({
  separable: mechanism.extend({ ceiling: number.optional() }).optional(),
  decomposed: mechanism.optional(),
  bundle: mechanism.extend({ items: vector.optional() }).optional(),
  partition: mechanism.extend({ bundles: matrix, search: z.enum(["exhaustive", "heuristic"]) }).optional(),
});

const segments = object({ type: z.literal("segments"), ...valuations, segments: matrix, correction });

const classBracket = bracket.extend({
  randomPrices,
  evidence: object({
    floor: floor.optional(),
    demands: listOf(
      object({
        strategy: z.discriminatedUnion("type", [segments, path]).optional(),
        worths: vector.optional(),
      }),
    ),
  }),
});

const structure = object({
  kind: z.enum(["box", "partition", "path", "scaled", "origin", "none", "unchecked"]),
  theorem: z.string().nullable(),
  reason: z.string(),
  value: number.optional(),
  bundles: matrix.optional(),
  rho: vector.optional(),
  advantage: bracket.optional(),
});

const offer = { allocation: vector, price: number };

const explanation = object({
  phases: listOf(
    object({
      from: number,
      to: number,
      rates: vector,
      start: vector,
      end: vector,
      binding: listOf(z.string()),
      ...offer,
    }),
  ),
  atom: object({ values: vector, chance: number, ...offer }),
  rough: flag,
});

const ends = { top: multipliers, low: multipliers };
const ranges = listOf(object({ weights: sparse, ...ends })).optional();
const totals = z.union([object({ ...ends, ranges }), object({ empty: multipliers })], {
  error: 'expected multipliers under "top" and "low" or under "empty"',
});

/** The shape of a result, apart from its problem, which has checks of its own. */
export const resultSchema: z.ZodType<Omit<Result, "problem">> = object({
  format: z.literal([1, 2, RESULT_FORMAT]),
  method: z.enum(["auto", "grid", "analytic"]),
  status: z.enum(["optimal", "open"]),
  stopped: z.enum(STOPS).optional(),
  plan: listOf(z.string()).optional(),
  tolerance: number,
  relativeTolerance: number.optional(),
  optimum: bracket,
  seller: seller.nullable(),
  nature: nature.nullable(),
  anyNature: nature.optional(),
  zoning: object({
    bestItems: z.boolean(),
    events: z.boolean(),
    strips: listOf(object({ weights: vector, cuts: vector })),
  }).optional(),
  totals: listOf(totals),
  leastBenchmark: object({ slope: vector, multipliers: listOf(multipliers) }).optional(),
  menu: menu.nullable(),
  grid: object({ points: index, value: number, guarantee: number, mayBeLoose: flag }).nullable(),
  gridSoFar: bracket.extend({ points: index }).optional(),
  mechanisms,
  classes: object(Object.fromEntries(CLASSES.map((name) => [name, classBracket.optional()]))).optional(),
  structure,
  explanation: explanation.optional(),
  hull: object({ optimum: bracket, worthOfGaps: bracket }).optional(),
  shadowPrices: listOf(object({ label: z.string(), path: z.string(), rate: number })).optional(),
  worstCase: worstCase.optional(),
  tradeOff: listOf(
    object({
      options: index,
      guarantee: number,
      mayBeLoose: flag,
      provedBest: z.boolean(),
      bound: number.optional(),
      search,
    }),
  ).optional(),
  sample: sample.optional(),
  history: listOf(bracket.extend({ stage: z.enum(["ladder", "slab", "grid"]), size: index })),
  notes: listOf(z.string()),
});
