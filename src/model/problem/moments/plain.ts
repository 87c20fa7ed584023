import { exactForm } from "../fraction.js";
import { BELIEF_KINDS, kindOf } from "../kinds/list.js";
import { doubleOf, outward } from "../outward.js";
import type { Parameters } from "../parameters.js";
import type { Belief, Exact } from "../problem.js";
import { pathsInWords } from "../rounding.js";

type Draft = { -readonly [Field in keyof Belief]: Belief[Field] };

function plainBelief(belief: Belief, parameters: Parameters, path: string): Draft {
  const plain = (x: Exact, place: string): Exact =>
    typeof x === "number" ? x : exactForm(parameters.read(x, place), place);
  const draft: Draft = { ...belief };
  const each = (list: readonly Exact[], place: string) => list.map((x, j) => plain(x, `${place}.${j}`));
  for (const kind of BELIEF_KINDS) {
    const [written, place, { isProduct }] = [belief[kind], `${path}.${kind}`, kindOf({ kind })];
    if (typeof written !== "object") continue;
    // In a pair, a text is an expression. Among weights, it is a number.
    const entries = written.map((x, j) =>
      typeof x === "object" ? each(x, `${place}.${j}`) : isProduct ? x : plain(x, `${place}.${j}`),
    );
    Object.assign(draft, { [kind]: entries });
  }
  const [{ around }, centre] = [belief, `${path}.around`];
  if (around !== undefined)
    draft.around = typeof around === "object" ? each(around, centre) : plain(around, centre);
  for (const field of ["lower", "upper", "equal"] as const) {
    const value = belief[field];
    if (value !== undefined) draft[field] = plain(value, `${path}.${field}`);
  }
  return draft;
}

/** No scaling clears a chance such as `1/3`. It is rounded outward, so that three of them can still add up to 1. */
function widened(belief: Draft, parameters: Parameters, path: string): Belief {
  const { equal, ...rest } = belief;
  // With both, the belief is refused later.
  if (equal !== undefined && (rest.lower ?? rest.upper) !== undefined) return belief;
  const [lower, upper] = [rest.lower ?? equal, rest.upper ?? equal].map((x) =>
    x === undefined ? undefined : parameters.read(x, path),
  );
  if ([lower, upper].every((x) => !x || doubleOf(x) !== undefined)) return belief;
  return { ...rest, ...(lower && { lower: outward(lower, -1) }), ...(upper && { upper: outward(upper, 1) }) };
}

/** The beliefs with their numbers worked out. Expressions stay text, and so does a fraction that scaling will clear. */
export function plainBeliefs(beliefs: readonly Belief[], parameters: Parameters, notes: string[]): Belief[] {
  const rounded: string[] = [];
  const all = beliefs.map((written, i) => {
    const path = `beliefs.${i}`;
    const exact = plainBelief(written, parameters, path);
    const isScaled = BELIEF_KINDS.every((kind) => written[kind] === undefined || kindOf({ kind }).power > 0);
    const belief = isScaled ? exact : widened(exact, parameters, path);
    if (belief !== exact) rounded.push(path);
    return belief;
  });
  if (rounded.length > 0)
    notes.push(`Rounded the chances in ${pathsInWords(rounded)} outward, to 15 digits.`);
  return all;
}
