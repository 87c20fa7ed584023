import type { AmbiguitySet, Problem } from "../problem/problem.js";
import { outlineSet, pairsToShow } from "../report/plots/outline.js";
import type { SolveOptions } from "../solve/result.js";
import { solve } from "../solve/solve.js";
import { messageOf, type Effort, type Reply, type Request } from "./messages.js";

let running = new AbortController();

function reply(message: Reply): void {
  postMessage(message);
}

function hasUnion(set: AmbiguitySet): boolean {
  return set.type === "union" || (set.type === "intersection" && set.sets.some(hasUnion));
}

function optionsFor(problem: Problem, effort: Effort): SolveOptions {
  if (effort === "tight") return { grid: "none" };
  // A shorter menu would be slower: it gets a longer search.
  return { grid: "none", tolerance: hasUnion(problem.set) ? 0.1 : 0.01, options: 20, timeLimit: 1 };
}

async function run(problem: Problem, effort: Effort): Promise<void> {
  running = new AbortController();
  try {
    const result = await solve(problem, {
      ...optionsFor(problem, effort),
      signal: running.signal,
      onProgress: (progress) => {
        reply({ type: "progress", progress });
      },
    });
    reply({ type: "solved", solved: { result, outlines: await outlineSet(problem, pairsToShow(result)) } });
  } catch (error) {
    reply({ type: "failed", message: messageOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if (data.type === "stop") running.abort();
  else void run(data.problem, data.effort);
});
