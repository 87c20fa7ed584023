import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { planGrid } from "../bounds/grid/discretize.js";
import { GridProgram } from "../bounds/grid/program.js";
import { typesOf } from "../bounds/grid/solve.js";
import { firstSpan } from "../bounds/ladder/game.js";
import { evenKnots } from "../bounds/ladder/knots.js";
import { ladderGame } from "../bounds/ladder/method.js";
import { refine } from "../bounds/ladder/refine.js";
import { lift, natureProgram, sellerProgram } from "../bounds/ladder/textbook.js";
import { isTwoSided } from "../game/features.js";
import type { Game } from "../game/game.js";
import { momentName } from "../game/moment-constraints.js";
import { withGame } from "../game/open.js";
import type { LinearProgram } from "../lp/program.js";
import type { Comment } from "../lp/write/comment.js";
import { writeLp } from "../lp/write/lp.js";
import { writeMps } from "../lp/write/mps.js";
import { identifiersOf } from "../lp/write/names.js";
import type { Row, Zone } from "../model/geometry/piece.js";
import { type GridChoice, DEFAULTS } from "../model/options.js";
import { checkProblem } from "../model/problem/check.js";
import { kindOf } from "../model/problem/kinds/list.js";
import { itemNames, objectiveOf, type Problem } from "../model/problem/problem.js";
import { isInformed } from "../model/problem/terms.js";
import type { ProblemInput } from "../model/problem/written.js";
import { checkOptions } from "./options.js";

/** Which LP to write, and how. */
export interface ExportOptions {
  /** `grid`: the IC/IR program with all pairs of types. `seller` and `nature`: the ladder's two bounds. */
  readonly program: "grid" | "seller" | "nature";
  readonly format: "lp" | "mps";
  readonly grid?: GridChoice;
  /** This many even knots. By default the knots are those with which a solve reaches `tolerance`. */
  readonly knots?: number;
  readonly tolerance?: number;
}

interface Exported {
  readonly program: LinearProgram;
  readonly about: readonly string[];
}

/** A share has no unit, so its LPs are scaled for the solver's sake. The others stay in the problem's money. */
function unitOf({ set, floors }: Game): number {
  return floors.isShare ? 2 ** Math.round(Math.log2(set.top)) : 1;
}

function refuseOver(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new InputError(`the LP would have ${count} ${what}, and the limit for a file is ${limit}`);
}

/** A bound's label names its items, and must call them what the legend does. */
function relabelled(rows: readonly Row[], items: readonly string[]): Row[] {
  return rows.map((row) => ({
    ...row,
    label: row.label.replace(/(?<=^\w+ bound of ).*/s, () => row.terms.map(([j]) => items[j]).join(" + ")),
  }));
}

/** What the file makes of the costs and the groups. */
function offerOf({ lotteries, set }: Game): string[] {
  const [{ costs, groups }, items] = [lotteries, identifiersOf(set.names)];
  return [
    ...(costs
      ? [`The items cost ${costs.join(" ")}. The rows take that off their values, so revenue is profit.`]
      : []),
    ...groups.flatMap((group, g) =>
      group.length > 1
        ? `group${g}: a buyer gets at most one of ${group.map((j) => items[j]).join(" ")}`
        : [],
    ),
  ];
}

/** Which belief each multiplier or row stands for. A belief quotes the user's text, so it goes in the legend. */
function beliefsIn(
  { floors, features, set }: Game,
  program: ExportOptions["program"],
): Exclude<Comment, string> {
  if (features.beliefs.length === 0) return [];
  const bounds = floors.moments.flatMap((moment, i) => {
    if (moment.item !== undefined) return [];
    const { label, path, scale, per } = features.beliefs[moment.feature - features.items - 1];
    const end = ["upper bound", "value", "lower bound"][moment.sign + 1];
    const times = scale === 1 ? "" : `, with its expression times ${scale}`;
    return {
      label: momentName(moment, i, set.names),
      text: `the ${end} of ${path}${times}${per ? ", as a covariance" : ""}: ${label}`,
    };
  });
  const deviations = features.beliefs.filter((belief) => kindOf(belief).isSpread && program !== "grid");
  return [
    program === "nature"
      ? "The row mean_belief_N holds nature's distribution to this bound:"
      : "The variable a_belief_N is the floor's multiplier for this bound:",
    ...bounds,
    ...deviations.map(
      ({ path }, k) =>
        `deviation${k}: at least the distance in ${path}, by the set's rows deviation${k}_above and deviation${k}_below`,
    ),
  ];
}

function headerOf(problem: Problem, game: Game): Exclude<Comment, string> {
  const [{ name }, { sense, set }] = [problem, game];
  const title = name !== undefined && /^[ -~]{1,60}$/.test(name) ? name : "maximin-menu";
  return [
    `${title}: the objective is ${sense < 0 ? "minus the " : ""}${objectiveOf(problem)}.`,
    ...(name && name !== title ? [{ label: "The problem's name", text: name }] : []),
    `Money in the rows is in units of ${unitOf(game)}.`,
    "The items, in order, as the names of variables and rows call them:",
    ...identifiersOf(set.names).map((label, j) => ({ label, text: set.names[j] })),
    ...offerOf(game),
  ];
}

async function gridExport(game: Game, grid: GridChoice): Promise<Exported> {
  const { set } = game;
  const plan = planGrid(grid, set.dimension);
  if (!plan && set.kind !== "finite")
    throw new InputError(
      `grid: "${grid}" gives no grid on ${set.dimension} items; ask for uniform:N or geometric:N`,
    );
  const types = await typesOf(game, plan);
  const points = types.map(({ point }) => point);
  refuseOver(points.length * (points.length - 1), LIMITS.exportRows, "incentive rows");
  const lp = new GridProgram(types, game, unitOf(game), identifiersOf(set.names));
  lp.forbidAll();
  const meaning = set.kind === "finite" ? "the optimum" : "a bound from nature's side, not a guarantee";
  return {
    program: lp.program,
    about: [
      `The grid LP on ${points.length} types. Its value is ${meaning}.`,
      ...points.map((v, i) => `type ${i}: ${v.join(" ")}`),
    ],
  };
}

/** Refuses the beliefs and the zones under which the ladder is not one LP. */
function refuseBends({ set, features }: Game): void {
  const curved = features.beliefs.find((belief) => kindOf(belief).power > 1);
  if (curved)
    throw new InputError(
      `${curved.path}: a ${curved.kind} is not linear, so the ladder is no LP; export the grid LP, or bound a deviation instead`,
    );
  const concave = features.beliefs.find(isTwoSided);
  if (concave)
    throw new InputError(
      `${concave.path}: a lower bound on a ${concave.kind} is not convex, so the ladder is no LP; export the grid LP`,
    );
  if (set.isRelaxed)
    throw new InputError(
      "set: the costs, exclusive groups and chances cut it into many zones, but the ladder is an LP only on one; export the grid LP",
    );
  const zones = set.parts.flatMap((part) => part.set.zone ?? []);
  const differ = (by: (zone: Zone) => unknown) => new Set(zones.map((zone) => String(by(zone)))).size > 1;
  if (zones.length < 2 || differ(({ whole }) => whole)) return;
  const causes = [
    ...(differ(({ best }) => best)
      ? ["the items that are worth most above cost differ from buyer to buyer"]
      : []),
    ...(differ(({ events }) => events) ? ["the event of a chance holds for only some buyers"] : []),
  ];
  throw new InputError(
    `set: ${causes.join(", and ")}, which cuts the set into ${zones.length} zones, but the ladder is an LP only on one; export the grid LP`,
  );
}

function withoutLadder({ features }: Game): string {
  if (features.beliefs.length > 0)
    return "beliefs: they allow buyers who are worth nothing on average, so the ratio has no ladder; export the grid LP";
  const reaches = features.lotteries.costs ? "buyers who value nothing above its cost" : "the origin";
  return `set: it reaches ${reaches}, so the ratio is 0 and there is no ladder`;
}

async function ladderExport(
  game: Game,
  side: "seller" | "nature",
  { knots: count, tolerance = DEFAULTS.tolerance }: ExportOptions,
): Promise<Exported> {
  refuseBends(game);
  const { set, features } = game;
  const piece = set.kind === "convex" ? set.hull.set.constraints.exact.piece : null;
  const items = identifiersOf(set.names);
  const first = set.parts.at(0)?.set;
  const forms = first?.zone && features.imageOf(first, first.zone).forms;
  const lifted = piece && lift({ ...piece, rows: relabelled(piece.rows, items) }, items, unitOf(game), forms);
  if (!lifted)
    throw new InputError(
      "set: the ladder is an LP only on one polytope or hull; for this set export the grid LP",
    );
  const convex = ladderGame(game);
  if (!convex) throw new InputError(withoutLadder(game));
  const { seller, nature } = count === undefined ? await refine(convex, tolerance) : {};
  const refined = side === "seller" ? seller?.knots : nature?.path.knots;
  refuseOver(
    (count ?? refined?.length ?? 0) * (lifted.rows.length + lifted.unknowns.length),
    LIMITS.exportRows,
    "rows and variables",
  );
  const knots = refined ?? evenKnots(firstSpan(convex) + 1, (count ?? 9) - 1);
  const meaning =
    side === "seller"
      ? "The seller's LP. Its value can be guaranteed."
      : "Nature's LP. Its value cannot be beaten.";
  return {
    program: (side === "seller" ? sellerProgram : natureProgram)(lifted, convex, knots),
    about: [meaning, ...knots.map((knot, k) => `knot ${k}: ${knot}`)],
  };
}

/**
 * The text of one of a problem's LPs, in CPLEX LP or free MPS format, at full precision.
 *
 * @throws {InputError} if the problem or an option is at fault, or the set has no such LP.
 */
export async function exportProgram(input: ProblemInput, options: ExportOptions): Promise<string> {
  const { program, format, grid = "auto", knots, tolerance } = options;
  checkOptions({ tolerance });
  if (!["grid", "seller", "nature"].includes(program))
    throw new InputError(`program: ${program} is not grid, seller or nature`);
  if (!["lp", "mps"].includes(format)) throw new InputError(`format: ${format} is not lp or mps`);
  if (knots !== undefined && !(Number.isInteger(knots) && knots >= 2))
    throw new InputError(`knots: ${knots} is not a whole number from 2 up`);
  const problem = checkProblem(input);
  if (isInformed(problem))
    throw new InputError(
      'benchmark: under beliefs, "optimal" divides by the best mechanism for each distribution, which no one LP holds; use "surplus", whose ratio is never above it',
    );
  planGrid(grid, itemNames(problem).length);
  return withGame(problem, {}, async (game) => {
    const lp = program === "grid" ? await gridExport(game, grid) : await ladderExport(game, program, options);
    return (format === "lp" ? writeLp : writeMps)(lp.program, [
      ...headerOf(problem, game),
      ...beliefsIn(game, program),
      ...lp.about,
    ]);
  });
}
