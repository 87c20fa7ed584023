import { itemNames } from "../model/problem/problem.js";
import type { GuaranteedMenu, Progress, Result } from "../model/result.js";
import { html, table } from "../report/dom.js";
import { atLeast, atMost, priceColumn, roundNearest } from "../report/numbers.js";
import { menuVerdict, verdict, wordsFor, wordsOf } from "../report/objectives.js";
import { menuSection } from "../report/page/menu-section.js";
import { sampleSections } from "../report/page/sample-section.js";
import { optimumSections, remarksOn } from "../report/page/sections.js";
import { shortNames } from "../report/plots/short-names.js";
import { counted, linesOf, looseMark, offerInWords } from "../report/words.js";
import { button, part, rebuild } from "./elements.js";
import type { Solved } from "./messages.js";
import { rewordSentences } from "./notices.js";
import { ownWords } from "./wording.js";

/** For each way in which the answer on show can relate to the work, the status. */
const STATUS = {
  reading: "Reading…",
  solving: "Solving…",
  earlier: "For the set of a moment ago. Solving…",
  coarse: "Proved, but coarse. Tightening…",
  tight: "Proved, and rounded outward.",
  stopped: "Stopped early. The bounds are proved.",
  failed: "No answer: see the message.",
  refused: "No answer yet: see the message.",
  mistyped: "The text has a mistake, and is not solved.",
  unlinked: "The link is cut short or damaged.",
};

const OUT_OF_TIME = "Time ran out. The bounds are proved.";

export type State = keyof typeof STATUS;

/** Whether an answer that is on show in this state is for other work than the present. It is then greyed. */
export const isOutdated = (state: State): boolean =>
  ["reading", "earlier", "mistyped", "unlinked"].includes(state);

/** The menu's own section lists more. */
const MOST_ROWS = 12;

/** The answer whose plots are on show. */
let detailed: Solved | null = null;

/** The case for a menu that was asked for comes first, as in the report. The table's form has its warnings already. */
function detailsOf({ result, outlines, buyers, isRestricted }: Solved): HTMLElement[] {
  const remarks = remarksOn(result).filter((remark) => !buyers?.warnings?.includes(remark));
  const list = html(
    document,
    "ul",
    {},
    remarks.map((remark) => html(document, "li", {}, [remark])),
  );
  const menu = menuSection(document, result);
  const sample = sampleSections(document, result, buyers);
  const optimum = optimumSections(document, result, outlines);
  return isRestricted
    ? [...sample.slice(0, 1), list, menu, ...sample.slice(1), ...optimum]
    : [list, ...sample, ...optimum, menu];
}

/** The figure and the rows of a menu that was asked for, which is what the user will post. */
function showAsked(result: Result, menu: GuaranteedMenu): void {
  const [words, names, { asked }] = [wordsOf(result), shortNames(itemNames(result.problem)), menu];
  const options = linesOf(menu);
  const shown = options.slice(0, MOST_ROWS);
  const prices = priceColumn(shown.map(({ price }) => price));
  const rows = shown.map(({ name, offer, allocation }, k) => [
    name ?? String(k + 1),
    prices[k],
    offer ?? offerInWords(allocation, names),
  ]);
  if (options.length > shown.length)
    rows.push(["…", "", `and ${options.length - shown.length} more, listed below`]);
  const kind = (asked?.deterministic ?? asked?.combine) ? "price list" : "menu";
  part("menu-measure").textContent = `${words.measure} of this ${kind}`;
  part("menu-figure").textContent = words.bounded(menu.guarantee) + looseMark(menu);
  rebuild(part("menu-rows"), rows, () => [
    table(document, "The menu asked for", ["Option", "Price", "The buyer gets"], rows, "offers"),
  ]);
}

function showClaims({ result, isRestricted }: Solved): void {
  const { problem, optimum, menu } = result;
  const words = wordsFor(problem);
  const asked = isRestricted ? menu : null;
  part("asked").hidden = !asked;
  if (asked) showAsked(result, asked);
  part("measure").textContent =
    `Optimal ${words.measure.toLowerCase()}${asked ? ", without the restrictions" : ""}`;
  part("bracket").textContent = `[${atLeast(optimum.lower)}, ${atMost(optimum.upper)}]`;
  part("verdict").textContent = asked ? menuVerdict(result, asked) : verdict(result);
  part("menu-guarantee").textContent =
    menu && !asked
      ? `With the finite menu of ${counted(menu.options.length, "option")} it is ${words.bounded(menu.guarantee)}.`
      : "";
}

function clearClaims(): void {
  part("asked").hidden = true;
  part("measure").textContent = "Optimum";
  part("bracket").textContent = "–";
  part("verdict").textContent = part("menu-guarantee").textContent = "";
}

/** Shows the figures and the verdict. The plots below take longer to draw, so they wait for the last result. */
export function showAnswer(solved: Solved | null, state: State): void {
  const isFinal = state === "tight" || state === "stopped";
  const isLate = state === "tight" && solved?.result.stopped === "time-limit";
  document.body.dataset.state = state;
  part("progress").textContent = "";
  // The search for a price list reports no progress, and may be long.
  button("stop").hidden = state !== "coarse" && state !== "solving";
  part("workspace").classList.toggle("outdated", isOutdated(state));
  part("status").textContent = isLate ? OUT_OF_TIME : STATUS[state];
  if (solved) showClaims(solved);
  else clearClaims();
  part("details").inert = !isFinal;
  if (solved === detailed || (solved && !isFinal)) return;
  detailed = solved;
  part("details").replaceChildren(...(solved ? detailsOf(solved) : []));
  if (solved) rewordSentences(part("details"), ownWords(solved.result, solved.buyers));
}

export function showProgress({ lower, upper }: Progress): void {
  part("progress").textContent = `Running estimate of the width: ${roundNearest(upper - lower, 2)}.`;
  button("stop").hidden = false;
}
