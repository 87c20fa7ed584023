import { html } from "../report/dom.js";
import { roundNearest } from "../report/numbers.js";
import { verdict, wordsFor } from "../report/objectives.js";
import { remarksOn, resultSections } from "../report/page/sections.js";
import { atLeast, atMost, counted } from "../report/words.js";
import type { Progress } from "../solve/result.js";
import { button, part } from "./elements.js";
import type { Solved } from "./messages.js";

/** How what is on show relates to the present set. */
export type State = "solving" | "earlier" | "coarse" | "tight" | "failed";

const STATUS: Record<State, string> = {
  solving: "Solving…",
  earlier: "For the set of a moment ago. Solving…",
  coarse: "Proved, but coarse. Tightening…",
  tight: "Proved, and rounded outward.",
  failed: "No answer: see the message below.",
};

/** Shows the bracket and the verdict. The plots below take longer to draw, so they wait for the tight result. */
export function showAnswer(solved: Solved | null, state: State): void {
  const result = solved?.result;
  document.body.dataset.state = state;
  part("status").textContent = STATUS[state];
  part("progress").textContent = "";
  button("stop").hidden = true;
  part("measure").textContent = result
    ? `Optimal ${wordsFor(result.problem).measure.toLowerCase()}`
    : "Optimum";
  part("bracket").textContent = result
    ? `[${atLeast(result.optimum.lower)}, ${atMost(result.optimum.upper)}]`
    : "–";
  const menu = result?.menu;
  part("verdict").textContent = result ? verdict(result) : "";
  part("menu-guarantee").textContent = menu
    ? `With the finite menu of ${counted(menu.options.length, "option")} it is ${wordsFor(result.problem).bounded(menu.guarantee)}.`
    : "";
  part("details").inert = state !== "tight";
  if (!solved) part("details").replaceChildren();
  else if (state === "tight") {
    const remarks = remarksOn(solved.result).map((remark) => html(document, "li", {}, [remark]));
    part("details").replaceChildren(
      html(document, "ul", {}, remarks),
      ...resultSections(document, solved.result, solved.outlines),
    );
  }
}

export function showProgress({ lower, upper }: Progress): void {
  part("progress").textContent = `Running estimate of the width: ${roundNearest(upper - lower, 2)}.`;
  button("stop").hidden = false;
}
