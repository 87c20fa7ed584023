import * as z from "zod";
import { quote } from "../../base/words.js";
import type { CustomSet } from "../geometry/piece.js";
import { centres, fields, listOf, matrix, quantity, scalar, vector } from "./check-shape.js";
import { byKind } from "./kinds/list.js";
import { type AmbiguitySet, type Belief, type KindName, BENCHMARKS, OBJECTIVES } from "./problem.js";
import type { ProblemInput, Written } from "./written.js";

const reference = z.union([z.string(), z.int().min(0)], {
  error: ({ input }) => `expected an item's name or its index from 0, found ${quote(input)}`,
});

const bundles = listOf(
  fields({
    items: listOf(reference).describe("The bundle's items, each by its name or its index from 0."),
    lower: scalar.describe("The smallest total value of these items."),
    upper: scalar.describe("The largest total value of these items."),
  }),
).describe("Bounds on the total values of bundles. Every item is in a bundle.");

const points = matrix.describe("A row per valuation, with a value per item.");
const center = vector.describe("The centre, with a value per item.");

const simpleSets = [
  fields({
    type: z.literal("box"),
    lower: vector.describe("The smallest value of each item."),
    upper: vector.describe("The largest value of each item."),
  }).describe("lower ≤ v ≤ upper."),
  fields({ type: z.literal("partition"), bundles }).describe("Bounds on disjoint bundles."),
  fields({ type: z.literal("bundles"), bundles }).describe("Bounds on bundles that may overlap."),
  fields({
    type: z.literal("polytope"),
    A: matrix.describe("A row per inequality, with a coefficient per item."),
    b: vector.describe("The right-hand side of each inequality."),
    equalities: fields({ A: matrix, b: vector }).optional().describe("Rows that hold as A v = b."),
  }).describe("A v ≤ b."),
  fields({
    type: z.literal("constraints"),
    constraints: listOf(z.string()).describe('Linear comparisons, such as "basic + 0.5 <= pro <= 9".'),
  }).describe("The valuations that meet every constraint."),
  fields({ type: z.literal("hull"), points }).describe("The convex hull of the points."),
  fields({
    type: z.literal("points"),
    points,
    probabilities: vector.optional().describe("The chance of each point, for expected-revenue."),
  }).describe("Just these valuations."),
  fields({
    type: z.literal("ellipsoid"),
    center,
    shape: matrix.describe("A symmetric positive definite matrix, such as a scaled covariance."),
  }).describe("(v − center)' shape⁻¹ (v − center) ≤ 1."),
  fields({
    type: z.literal("ball"),
    center,
    radius: scalar.describe("The largest distance from the centre."),
    norm: z.literal([1, 2, "inf"]).optional().describe("How distance is measured. The default is 2."),
  }).describe("‖v − center‖ ≤ radius."),
] as const;

type KindFields = { [Name in KindName]: z.ZodOptional<z.ZodType<Belief[Name]>> };

const belief = fields({
  ...(byKind(({ isEvent, isProduct, description }) =>
    (isEvent ? z.string() : isProduct ? listOf(quantity) : quantity).optional().describe(description),
  ) as KindFields),
  around: centres
    .optional()
    .describe("The centre, or the two of a covariance. The default is each expression's known mean."),
  lower: scalar.optional().describe("The least that the figure can be."),
  upper: scalar.optional().describe("The most that the figure can be."),
  equal: scalar.optional().describe("The figure itself, instead of bounds."),
}).describe("Bounds on one mean, deviation, variance, covariance, correlation or chance.");

const customSet = fields({
  type: z.literal("custom"),
  dimension: z.int().min(1),
  support: z.custom<CustomSet["support"]>((value) => typeof value === "function", {
    error: ({ input }) => `expected a function, found ${quote(input)}; only the library takes a custom set`,
  }),
});

function schemaWith(extraSets: readonly (typeof customSet)[]): z.ZodType<ProblemInput> {
  const sets = z.array(z.lazy(() => set)).describe("Sets over the same items.");
  const set: z.ZodType<Written<AmbiguitySet>> = z
    .discriminatedUnion("type", [
      ...simpleSets,
      fields({ type: z.literal("intersection"), sets }).describe("The valuations that are in every set."),
      fields({ type: z.literal("union"), sets }).describe("The valuations that are in at least one set."),
      ...extraSets,
    ])
    .describe("The set in which the buyer's values lie. v ≥ 0 is always implied.");
  return fields({
    $schema: z.string().optional().describe("Where an editor finds this schema."),
    name: z.string().optional().describe("A title for reports."),
    description: z.string().optional().describe("What the problem is about."),
    items: listOf(z.string()).optional().describe("The items' names. The default is item 1, item 2, …"),
    parameters: z
      .record(z.string(), scalar)
      .optional()
      .describe("Named numbers, which any constraint and any number given as text may use."),
    set,
    costs: vector.optional().describe("What each item costs the seller to deliver."),
    exclusive: listOf(listOf(reference))
      .optional()
      .describe(
        "Disjoint groups of items, by name or by index from 0. The buyer gets at most one item of each.",
      ),
    objective: z.enum(OBJECTIVES).optional().describe("What the seller optimizes. The default is ratio."),
    benchmark: z
      .enum(BENCHMARKS)
      .optional()
      .describe("What the ratio is a share of. The default is surplus."),
    beliefs: listOf(belief).optional().describe("What is known of the buyer's distribution on the set."),
    mean: vector.optional().describe("The buyer's mean value for each item, for worst-revenue."),
    known: fields({ lower: scalar, upper: scalar, source: z.string() })
      .optional()
      .describe("The optimum as known from elsewhere. It is shown, and never used in solving."),
  });
}

/** The shape of a problem that the library takes. */
export const problemSchema = schemaWith([customSet]);

/** The JSON Schema of problem files, as published in `problem.schema.json`. */
export function problemJsonSchema(): Record<string, unknown> {
  const schema = schemaWith([]).meta({
    title: "maximin-menu problem",
    description:
      "A pricing problem: the items, the set of the buyer's possible values, and the objective. " +
      'A number may be given as text, such as "1/3" or, with a parameter, "2 rho".',
  });
  return { ...z.toJSONSchema(schema, { target: "draft-7", unrepresentable: "any" }) };
}
