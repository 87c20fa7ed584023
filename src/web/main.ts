import { goalOf } from "../game/game.js";
import type { Buyers } from "../model/options.js";
import { itemNames, type Problem } from "../model/problem/problem.js";
import { statementParagraphs } from "../report/page/sections.js";
import { titleOf } from "../report/words.js";
import { showAnswer, showProgress, type State } from "./answer.js";
import { Buyer } from "./buyer.js";
import { enablePlotSaving, offerDownloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { button, part } from "./elements.js";
import { Intake } from "./intake.js";
import { MenuForm } from "./menu-form.js";
import type { Solved } from "./messages.js";
import { clearErrors, showError } from "./notices.js";
import { ReaderClient } from "./reader-client.js";
import { isDraggable, listedShapes, piecesOf, tracedShapes, withShapes } from "./shapes.js";
import { SolverClient } from "./solver-client.js";
import { listenForSources } from "./sources.js";
import { Stage } from "./stage.js";

let problem: Problem | null = null;
let solved: Solved | null = null;
let buyers: Buyers | undefined;
let state: State = "solving";
let isReading = false;

const startWorker = () => new Worker(new URL("worker.js", import.meta.url), { type: "module" });

const stage = new Stage(draw);
const buyer = new Buyer(stage);
const editor = new Editor(stage, edit, () => {
  fit(false);
  draw();
});
const menuForm = new MenuForm(() => {
  if (!problem) return;
  take(problem, "load");
  intake.updateAddress();
  solved = null;
  show("solving");
});
const intake = new Intake(new ReaderClient(startWorker), menuForm, {
  busy(isBusy) {
    isReading = isBusy;
    show(state);
  },
  load,
  clear,
});
const solver = new SolverClient(startWorker, {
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
    showError(message);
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
  const current = state === "earlier" || isReading ? null : solved;
  part("editor").hidden = !hasTwoItems();
  if (problem && hasTwoItems()) {
    stage.draw({
      names: itemNames(problem),
      pieces: pieces(),
      result: solved?.result ?? null,
      stale: !current,
    });
    editor.draw();
    part("fixed").hidden = editor.shapes.length > 0 || !solved || goalOf(problem).floors.kind === "prior";
  }
  buyer.show(current);
  offerDownloads(current);
}

function show(next: State): void {
  state = next;
  showAnswer(solved, isReading ? "reading" : state);
  draw();
}

function introduce(next: Problem | null): void {
  problem = next;
  part("name").textContent = next ? titleOf(next) : "No problem yet";
  part("description").textContent = next?.description ?? "";
  part("terms").replaceChildren(...(next ? statementParagraphs(document, next) : []));
}

function take(next: Problem, cause: "edit" | "load"): void {
  introduce(next);
  clearErrors();
  solver.request({ problem: next, settings: menuForm.settings, buyers }, cause);
}

function clear(): void {
  introduce(null);
  solver.cancel();
  solved = null;
  show("refused");
}

function load(next: Problem, its: Buyers | undefined): void {
  buyers = its;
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
  intake.replace(next);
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
void listenForSources(intake, menuForm);
