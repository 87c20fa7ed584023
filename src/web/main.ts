import "./no-eval.js";
import { itemNames, NEEDS, objectiveOf, type Problem } from "../model/problem/problem.js";
import { statementParagraphs } from "../report/page/sections.js";
import { titleOf } from "../report/words.js";
import { isOutdated, showAnswer, showProgress, type State } from "./answer.js";
import { Buyer } from "./buyer.js";
import { listenToControls } from "./controls.js";
import { enablePlotSaving, offerDownloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { button, part } from "./elements.js";
import { Intake } from "./intake.js";
import type { Read, Solved } from "./messages.js";
import { posedBy, type Posed } from "./posed.js";
import { ReaderClient } from "./reader-client.js";
import { isDraggable, listedShapes, piecesOf, tracedShapes } from "./shapes.js";
import { SolverClient } from "./solver-client.js";
import { listenForSources } from "./sources.js";
import { Stage } from "./stage.js";
import { WorkView } from "./work-view.js";
import type { Work } from "./work.js";

/** The work and the reading that were last posed, what they came to, and how far the solver has got with that. */
let last: { work?: Work; read?: Read } = {};
let posed: Posed = {};
let solved: Solved | null = null;
let progress: State = "refused";
let failure: string | undefined;
let onShow: readonly unknown[] = [];

const startWorker = () => new Worker(new URL("worker.js", import.meta.url), { type: "module" });

const intake = new Intake(new ReaderClient(startWorker), (isGesture) => {
  const { work, read, isBusy } = intake;
  const isSame = read === last.read && work.set === last.work?.set && work.fields === last.work?.fields;
  if (read && !isBusy && !isSame) pose(work, read);
  view.show(posed, isGesture);
  show();
});
const view = new WorkView(intake);
const stage = new Stage(draw);
const buyer = new Buyer(stage);
const editor = new Editor(stage, {
  edit(set, gesture) {
    intake.change({ ...intake.work, set }, gesture);
  },
  release() {
    solver.release();
    fit(false);
    draw();
  },
  point(corner) {
    buyer.moveTo(corner);
  },
});
const solver = new SolverClient(startWorker, {
  solved(answer, standing) {
    const isFirst = !solved;
    [solved, progress] = [answer, standing];
    // A set that is given by rows has no corners until the worker has traced it.
    if (isFirst && hasTwoItems() && editor.shapes.length === 0) {
      if (isDraggable(pieces())) editor.open(posed.task?.problem.set, tracedShapes(pieces()));
      fit(true);
    }
    show();
  },
  progress: showProgress,
  failed(message) {
    [solved, progress, failure] = [null, "failed", message];
    show();
  },
});

function hasTwoItems(): boolean {
  return posed.task !== undefined && itemNames(posed.task.problem).length === 2;
}

function pieces() {
  return editor.shapes.length > 0 ? piecesOf(editor.shapes) : (solved?.outlines.at(0)?.pieces ?? []);
}

function fit(afresh: boolean): void {
  stage.frame.fit(pieces().flat(), afresh);
}

function introduce(problem: Problem | undefined): void {
  part("name").textContent = problem ? titleOf(problem) : "No problem yet";
  part("description").textContent = problem?.description ?? "";
  part("terms").replaceChildren(...(problem ? statementParagraphs(document, problem) : []));
}

/** Sets the solver to work. While the user edits the set, the answer from before stays on show. */
function pose(work: Work, read: Read): void {
  const isRedrawn = read === last.read && work.fields === last.work?.fields;
  const isOtherFile = work.source !== last.work?.source;
  [last, posed, failure] = [{ work, read }, posedBy(work, read), undefined];
  const { task } = posed;
  introduce(task?.problem);
  if (!task) {
    solver.cancel();
    [solved, progress] = [null, "refused"];
    return;
  }
  const { set } = task.problem;
  const isEdit = isRedrawn && editor.holds(set);
  solver.request(task, isEdit ? "edit" : "load", editor.isHeld);
  if (!isEdit) solved = null;
  progress = solved ? "earlier" : "solving";
  if (isOtherFile) buyer.clear();
  if (!editor.holds(set)) {
    editor.open(set, (hasTwoItems() ? listedShapes(set) : null) ?? []);
    fit(true);
  } else if (isEdit && !editor.isHeld) fit(false);
}

function state(): State {
  const origin = intake.setback?.origin;
  if (intake.isBusy) return "reading";
  return origin === "text" ? "mistyped" : origin === "link" ? "unlinked" : progress;
}

function draw(): void {
  const current = isOutdated(state()) ? null : solved;
  const problem = posed.task?.problem;
  part("editor").hidden = !hasTwoItems();
  if (problem && hasTwoItems()) {
    stage.draw({
      names: itemNames(problem),
      pieces: pieces(),
      result: solved?.result ?? null,
      stale: !current,
    });
    editor.draw();
    // A polygon has no probabilities.
    part("fixed").hidden =
      editor.shapes.length > 0 || !solved || NEEDS[objectiveOf(problem)] === "probabilities";
  }
  buyer.show(current);
  offerDownloads(current, posed.written);
}

function show(): void {
  // Typing in the problem's text changes none of these, and must not wait for the picture.
  const scene = [posed, solved, state(), editor.shapes];
  if (scene.some((entry, k) => entry !== onShow[k])) {
    showAnswer(solved, state());
    draw();
  }
  onShow = scene;
  view.showErrors(posed, failure);
}

button("stop").onclick = () => {
  solver.stop();
};
button("make-polygon").onclick = () => {
  editor.replace(tracedShapes(pieces()));
};
enablePlotSaving();
listenToControls(intake);
void listenForSources(intake);
