import type { Progress } from "../model/result.js";
import { html } from "../report/dom.js";
import { roundNearest } from "../report/numbers.js";
import { verdict, wordsFor } from "../report/objectives.js";
import { menuSection } from "../report/page/menu-section.js";
import { sampleSections } from "../report/page/sample-section.js";
import { optimumSections, remarksOn } from "../report/page/sections.js";
import { atLeast, atMost, counted, isRestricted } from "../report/words.js";
import { button, part } from "./elements.js";
import type { Solved } from "./messages.js";
import { rewordSentences } from "./notices.js";
import { ownWords } from "./wording.js";

/** How what is on show relates to the present set. */
export type State = "reading" | "solving" | "earlier" | "coarse" | "tight" | "failed" | "refused";

const STATUS: Record<State, string> = {
  reading: "Reading…",
  solving: "Solving…",
  earlier: "For the set of a moment ago. Solving…",
  coarse: "Proved, but coarse. Tightening…",
  tight: "Proved, and rounded outward.",
  failed: "No answer: see the message.",
  refused: "No answer yet: see the message.",
};

/** A menu that was asked for comes first, as in the report. */
function detailsOf({ result, outlines, buyers }: Solved): HTMLElement[] {
  const remarks = remarksOn(result).map((remark) => html(document, "li", {}, [remark]));
  const menu = menuSection(document, result);
  const rest = [...sampleSections(document, result, buyers), ...optimumSections(document, result, outlines)];
  return [html(document, "ul", {}, remarks), ...(isRestricted(result) ? [menu, ...rest] : [...rest, menu])];
}

/** Shows the bracket and the verdict. The plots below take longer to draw, so they wait for the tight result. */
export function showAnswer(solved: Solved | null, state: State): void {
  const result = solved?.result;
  document.body.dataset.state = state;
  part("status").textContent = STATUS[state];
  part("progress").textContent = "";
  // The search for a price list reports no progress, and may be long.
  button("stop").hidden = state !== "coarse";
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
    part("details").replaceChildren(...detailsOf(solved));
    rewordSentences(part("details"), ownWords(solved.result.problem, solved.buyers));
  }
}

export function showProgress({ lower, upper }: Progress): void {
  part("progress").textContent = `Running estimate of the width: ${roundNearest(upper - lower, 2)}.`;
  button("stop").hidden = false;
}
