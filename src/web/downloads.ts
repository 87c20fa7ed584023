import { formatResult } from "../formats/json/result.js";
import { formatMenuCsv } from "../formats/menu.js";
import { formatProblem } from "../formats/problem.js";
import { itemNames } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { html } from "../report/dom.js";
import { reportPage } from "../report/page/result.js";
import { button } from "./elements.js";
import type { Solved } from "./messages.js";
import { ownWords, reworded } from "./wording.js";

function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html(document, "a", { href, download: name }).click();
  // The browser reads the blob some time after the click.
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** The report, with its advice in the words of the page that made it. */
function report({ result, outlines, buyers }: Solved): string {
  const names = ownWords(result, buyers).map((name) => html(document, "p", {}, [name]).innerHTML);
  return reportPage(result, outlines, document, buyers).replace(
    /(?<=<(?:p|li|\/strong)\b[^<>]*>)[^<]+/g,
    (sentence) => reworded(sentence, names),
  );
}

const FILES: Record<
  string,
  [name: string, type: string, write: (solved: Solved, written: ProblemInput) => string]
> = {
  "save-menu": [
    "menu.csv",
    "text/csv",
    ({ result }) => formatMenuCsv({ options: result.menu?.options ?? [] }, itemNames(result.problem)),
  ],
  "save-result": ["result.json", "application/json", ({ result }) => formatResult(result)],
  "save-report": ["report.html", "text/html", report],
  "save-problem": ["problem.json", "application/json", (_, written) => formatProblem(written)],
};

/** Points the download buttons at this result, and its problem as written. With none for the present work, they are off. */
export function offerDownloads(solved: Solved | null, written: ProblemInput | undefined): void {
  for (const [id, [name, type, write]] of Object.entries(FILES)) {
    button(id).disabled = !solved || (id === "save-menu" && !solved.result.menu);
    button(id).onclick = () => {
      if (solved && written) download(name, type, write(solved, written));
    };
  }
}

/** Makes the buttons under the plots work. */
export function enablePlotSaving(): void {
  addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement) || !target.dataset.save) return;
    const plot = target.closest("figure")?.querySelector("svg");
    if (plot) download(target.dataset.save, "image/svg+xml", new XMLSerializer().serializeToString(plot));
  });
}
