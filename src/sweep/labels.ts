// What a path into a problem means, in words for an axis.
import { BELIEF_KINDS } from "../model/problem/kinds/list.js";
import { weightsInWords } from "../model/problem/kinds/mean.js";
import type { AmbiguitySet, Belief, Exact } from "../model/problem/problem.js";
import type { Numeral, ProblemInput, Written } from "../model/problem/written.js";

const SIDES: Partial<Record<string, string>> = { lower: "Lower bound", upper: "Upper bound", equal: "Value" };

/** Counted from 1, as shadow prices count rows. */
const numbered = (noun: string, key: string): string => `${noun} ${Number(key) + 1}`;

/** A weight such as `1 - rho` needs brackets before an item's name. */
const factor = (weight: Exact): Exact =>
  typeof weight === "string" && /.[+-]/.test(weight) ? `(${weight})` : weight;

class Labels {
  constructor(
    private readonly names: readonly string[],
    /** Whether some varied number lies under a path. */
    private readonly variesUnder: (path: string) => boolean,
  ) {}

  item(key: string | number): string {
    return /^\d+$/.test(String(key)) ? this.names[Number(key)] : String(key);
  }

  /** The sum that the weights at `path` stand for, unless they vary too. */
  sum(weights: readonly Exact[], path: string): string | undefined {
    return this.variesUnder(path) ? undefined : weightsInWords(weights.map(factor), this.names) || undefined;
  }

  /** A path may end in an item's name wherever a list has as many entries as there are items. */
  index(key: string): string {
    return /^\d+$/.test(key) ? key : String(this.names.indexOf(key));
  }

  ofSet(set: Written<AmbiguitySet>, [field, ...rest]: readonly string[], path: string): string | undefined {
    const [i, j] = rest;
    switch (set.type) {
      case "box":
        return `${SIDES[field]} of ${this.item(i)}`;
      case "partition":
      case "bundles": {
        const items = set.bundles[Number(i)].items.map((item) =>
          typeof item === "number" ? this.item(item) : item,
        );
        return SIDES[j] && `${SIDES[j]} of ${items.join(" + ")}`;
      }
      case "polytope":
        return field === "equalities"
          ? this.ofRows(set.equalities?.A ?? [], rest, `${path}.${field}`, "Value", "equality")
          : this.ofRows(set.A, [field, ...rest], path, "Upper bound", "row");
      case "hull":
      case "points":
        return field === "points"
          ? `Value of ${this.item(j)} at ${numbered("point", i)}`
          : `Chance of ${numbered("point", this.index(i))}`;
      case "ellipsoid":
      case "ball":
        if (field === "center") return `Value of ${this.item(i)} at the centre`;
        if (field === "shape")
          return `Shape of the ellipsoid in ${[...new Set([this.item(i), this.item(j)])].join(" and ")}`;
        return `${field === "radius" ? "Radius" : "Norm"} of the ball`;
      case "intersection":
      case "union": {
        const label = this.ofSet(set.sets[Number(i)], rest.slice(1), `${path}.sets.${i}`);
        return label && set.type === "union" ? `${label} in ${numbered("piece", i)}` : label;
      }
      case "constraints":
      case "custom":
        return undefined;
    }
  }

  ofRows(
    A: readonly (readonly Exact[])[],
    [field, key, j]: readonly string[],
    path: string,
    bound: string,
    noun: string,
  ): string {
    if (field === "A") return `Weight of ${this.item(j)} in ${numbered(noun, key)}`;
    const i = this.index(key);
    return `${bound} of ${this.sum(A[Number(i)], `${path}.A.${i}`) ?? numbered(noun, i)}`;
  }

  ofBelief(belief: Written<Belief>, [i, field, j]: readonly (string | undefined)[]): string | undefined {
    const [kind, name] = [BELIEF_KINDS.find((key) => key in belief), numbered("belief", i ?? "")];
    if (j !== undefined && (belief.covariance ?? belief.correlation)) return undefined;
    if (j !== undefined) return `Weight of ${this.item(j)} in ${name}`;
    const subject = kind && belief[kind];
    const inWords = (quantity?: string | readonly Numeral[], path = "") =>
      typeof quantity === "object" ? this.sum(quantity, `beliefs.${i}.${kind}${path}`) : quantity;
    const pair = belief.covariance ?? belief.correlation;
    const of = pair
      ? pair.map((quantity, k) => inWords(quantity, `.${k}`) ?? "an expression").join(" and ")
      : inWords(subject as string | readonly Numeral[] | undefined);
    const part = field === "around" ? "Centre" : SIDES[field ?? ""];
    return part && `${part} of ${of ? `the ${kind} of ${of}` : name}`;
  }
}

/** A label for each path, given by its steps. Each must lead to a number. One that has no words is its own label. */
export function labelsOf(
  problem: ProblemInput,
  names: readonly string[],
  paths: readonly (readonly string[])[],
): string[] {
  const labels = new Labels(names, (start) => paths.some((keys) => keys.join(".").startsWith(`${start}.`)));
  const inWords = ([field, ...rest]: readonly string[]): string | undefined => {
    if (field === "parameters") return `Parameter ${rest[0]}`;
    if (field === "costs") return `Cost of ${labels.item(rest[0])}`;
    if (field === "mean") return `Mean value of ${labels.item(rest[0])}`;
    if (field === "beliefs") return labels.ofBelief(problem.beliefs?.[Number(rest[0])] ?? {}, rest);
    return field === "set" ? labels.ofSet(problem.set, rest, field) : undefined;
  };
  return paths.map((keys) => inWords(keys) ?? keys.join("."));
}
