import { firstFew } from "../../base/words.js";
import { itemNames, type Problem } from "../../model/problem/problem.js";
import { statementsOf } from "../terms.js";
import { counted, shorten } from "../words.js";
import { type Block, said } from "./screen.js";

function setInWords({ set }: Problem): string {
  switch (set.type) {
    case "polytope":
      return `a polytope of ${counted(set.b.length + (set.equalities?.b.length ?? 0), "row")}`;
    case "constraints":
      return `a set of ${counted(set.constraints.length, "constraint")}`;
    case "partition":
    case "bundles":
      return `a set with bounds on ${counted(set.bundles.length, "bundle")}`;
    case "hull":
      return `the convex hull of ${counted(set.points.length, "point")}`;
    case "points":
      return `a list of ${counted(set.points.length, "point")}`;
    case "intersection":
    case "union":
      return `the ${set.type} of ${counted(set.sets.length, "set")}`;
    case "ellipsoid":
      return "an ellipsoid";
    case "custom":
      return "a set given by code";
    case "box":
    case "ball":
      return `a ${set.type}`;
  }
}

/** The lines that say which problem this is. */
export function problemSections(problem: Problem): Block {
  const names = itemNames(problem);
  const items =
    counted(names.length, "item") +
    (problem.items ? ` (${firstFew(names, 6, (name) => shorten(name, 30))})` : "");
  const title = [problem.name, problem.description].filter(Boolean).join(": ");
  return [
    [
      "Problem",
      [
        said("detail", shorten(title, 280)),
        said("context", `${items}, with values in ${setInWords(problem)}`),
      ],
    ],
    ...statementsOf(problem).map(
      ({ title, fact, meaning }) => [title, [said("context", fact), said("detail", meaning)]] as const,
    ),
  ];
}
