import "./no-eval.js";
import { solve } from "../api/solve.js";
import { SolverError } from "../base/errors.js";
import { messageOf } from "../base/words.js";
import { poseLike } from "../formats/repose.js";
import type { SolveOptions } from "../model/options.js";
import type { AmbiguitySet } from "../model/problem/problem.js";
import { outlineSet, pairsToShow } from "../report/plots/outline.js";
import { restricts } from "./fields.js";
import type { Effort, Read, Reply, Request, Task } from "./messages.js";
import { read } from "./reading.js";

let running = new AbortController();

function reply(message: Reply | Read): void {
  postMessage(message);
}

function hasUnion(set: AmbiguitySet): boolean {
  return set.type === "union" || (set.type === "intersection" && set.sets.some(hasUnion));
}

function optionsFor({ problem, settings, buyers, posing }: Task, effort: Effort): SolveOptions {
  const tight = { ...settings, buyers, pose: posing && poseLike(problem, posing), grid: "none" } as const;
  if (effort === "tight") return tight;
  const held = { ...tight, compare: [], validate: false };
  if (effort === "held") return held;
  // A shorter menu would be slower: it gets a longer search. Rows and forms have a length of their own.
  const { options = (settings.rows ?? settings.form) ? undefined : 20, timeLimit = Infinity } = settings;
  const tolerance = hasUnion(problem.set) ? 0.1 : 0.01;
  return {
    ...held,
    buyers: undefined,
    against: undefined,
    tolerance,
    options,
    timeLimit: Math.min(timeLimit, 1),
  };
}

async function run(task: Task, effort: Effort): Promise<void> {
  // A list for the market has no coarse form: one that is fitted to the sample would be another list altogether.
  if (effort === "coarse" && task.settings.fit === "market") {
    reply({ type: "late" });
    return;
  }
  running = new AbortController();
  try {
    const options = optionsFor(task, effort);
    const result = await solve(task.problem, {
      ...options,
      signal: running.signal,
      onProgress: (progress) => {
        reply({ type: "progress", progress });
      },
    });
    const outlines = await outlineSet(task.problem, pairsToShow(result));
    const isRestricted = restricts(task.settings);
    reply({ type: "solved", solved: { result, outlines, buyers: options.buyers, isRestricted } });
  } catch (error) {
    const isLate = effort === "coarse" && error instanceof SolverError;
    reply(isLate ? { type: "late" } : { type: "failed", message: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "stop") running.abort();
  else if (data.type === "read") void read(data).then(reply);
  else void run(data, data.effort);
});
