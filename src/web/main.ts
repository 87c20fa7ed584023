import { goalOf } from "../game/game.js";
import { itemNames, type Problem } from "../problem/problem.js";
import { statementParagraphs } from "../report/page/sections.js";
import { titleOf } from "../report/words.js";
import { showAnswer, showProgress, type State } from "./answer.js";
import { Buyer } from "./buyer.js";
import { enablePlotSaving, offerDownloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { button, part } from "./elements.js";
import type { Solved } from "./messages.js";
import { isDraggable, listedShapes, piecesOf, tracedShapes, withShapes } from "./shapes.js";
import { SolverClient } from "./solver-client.js";
import { Sources } from "./sources.js";
import { Stage } from "./stage.js";

let problem: Problem | null = null;
let solved: Solved | null = null;
let state: State = "solving";

const stage = new Stage(draw);
const buyer = new Buyer(stage);
const editor = new Editor(stage, edit, () => {
  fit(false);
  draw();
});
const sources = new Sources(load);
const solver = new SolverClient(() => new Worker(new URL("worker.js", import.meta.url), { type: "module" }), {
  solved(answer, effort) {
    const first = !solved;
    solved = answer;
    // A set that is given by rows has no corners until the worker has traced it.
    if (first && hasTwoItems() && editor.shapes.length === 0) {
      if (isDraggable(pieces())) editor.open(tracedShapes(pieces()));
      fit(true);
    }
    show(effort);
  },
  progress: showProgress,
  failed(message) {
    solved = null;
    show("failed");
    part("error").textContent = message;
  },
});

function hasTwoItems(): boolean {
  return problem !== null && itemNames(problem).length === 2;
}

function pieces() {
  return editor.shapes.length > 0 ? piecesOf(editor.shapes) : (solved?.outlines.at(0)?.pieces ?? []);
}

function fit(afresh: boolean): void {
  stage.frame.fit(pieces().flat(), afresh);
}

function draw(): void {
  const current = state === "earlier" ? null : solved;
  part("editor").hidden = !hasTwoItems();
  if (problem && hasTwoItems()) {
    stage.draw({
      names: itemNames(problem),
      pieces: pieces(),
      result: solved?.result ?? null,
      stale: !current,
    });
    editor.draw();
    part("fixed").hidden = editor.shapes.length > 0 || !solved || goalOf(problem).floors.kind === "own";
  }
  buyer.show(current);
  offerDownloads(current);
}

function show(next: State): void {
  state = next;
  showAnswer(solved, state);
  draw();
}

function take(next: Problem, cause: "edit" | "load"): void {
  problem = next;
  part("name").textContent = titleOf(problem);
  part("description").textContent = problem.description ?? "";
  part("terms").replaceChildren(...statementParagraphs(document, problem));
  part("error").textContent = "";
  solver.request(problem, cause);
}

function load(next: Problem): void {
  take(next, "load");
  solved = null;
  editor.open((hasTwoItems() ? listedShapes(next.set) : null) ?? []);
  buyer.clear();
  fit(true);
  show("solving");
}

function edit(held: boolean): void {
  if (!problem) return;
  const next = withShapes(problem, editor.shapes);
  take(next, "edit");
  sources.reflect(next);
  if (!held) fit(false);
  show(solved ? "earlier" : "solving");
}

button("stop").onclick = () => {
  solver.stop();
};
button("make-polygon").onclick = () => {
  editor.open(tracedShapes(pieces()));
  edit(false);
};
enablePlotSaving();
void sources.start();
