import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Request, Task } from "../../src/web/messages.js";
import { SolverClient } from "../../src/web/solver-client.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const named = (name: string): Task => ({
  problem: { name, set: { type: "box", lower: [1], upper: [2] } },
  settings: {},
});

/** A client whose worker answers only when told to. `log` has what went to the worker and to the page. */
function setUp() {
  const log: string[] = [];
  const worker = {
    onmessage: (event: unknown) => void event,
    postMessage: (request: Request) =>
      log.push(request.type === "solve" ? `${request.effort} ${request.problem.name}` : request.type),
    terminate: () => log.push("terminate"),
  };
  const client = new SolverClient(() => worker as unknown as Worker, {
    solved: (_, stage) => log.push(`show ${stage}`),
    failed: () => log.push("show error"),
    progress: () => log.push("show progress"),
  });
  return { log, client, answer: (type = "solved") => worker.onmessage({ data: { type } }) };
}

test("a drag skips to its latest position, and only a set at rest is solved tightly", () => {
  const { log, client, answer } = setUp();
  for (const name of ["a", "b", "c"]) client.request(named(name), "edit");
  answer();
  answer();
  vi.runAllTimers();
  answer();
  expect(log).toEqual(["coarse a", "coarse c", "show earlier", "show coarse", "tight c", "show tight"]);
});

test.each(["solved", "failed"])(
  "a tight job is stopped by an edit, and its %s reply is never shown",
  (type) => {
    const { log, client, answer } = setUp();
    client.request(named("a"), "load");
    answer();
    vi.runAllTimers();
    client.request(named("b"), "edit");
    answer("progress");
    answer(type);
    vi.runAllTimers();
    expect(log).toEqual(["coarse a", "show coarse", "tight a", "stop", "coarse b"]);
  },
);

test("a worker that does not stop is replaced", () => {
  const { log, client } = setUp();
  for (const name of ["a", "b", "c"]) client.request(named(name), "load");
  vi.runAllTimers();
  expect(log).toEqual(["coarse a", "stop", "terminate", "coarse c"]);
});

test("a coarse job that proves nothing in its second gives way to the tight one", () => {
  const { log, client, answer } = setUp();
  client.request(named("a"), "load");
  answer("late");
  answer();
  expect(log).toEqual(["coarse a", "tight a", "show tight"]);
});

test("nothing more is heard of a task that is dropped, whether it runs, rests or hangs", () => {
  const { log, client, answer } = setUp();
  client.request(named("runs"), "load");
  client.cancel();
  answer();
  client.request(named("rests"), "load");
  answer();
  client.cancel();
  vi.runAllTimers();
  client.request(named("hangs"), "load");
  client.cancel();
  vi.runAllTimers();
  client.request(named("next"), "load");
  expect(log).toEqual([
    ...["coarse runs", "stop"],
    ...["coarse rests", "show coarse"],
    ...["coarse hangs", "stop", "terminate"],
    "coarse next",
  ]);
});

test.each([
  ["ratio", 0.3, 0.4],
  ["ratio", 0.5, 0.5],
  ["regret", 0.5, 0.4],
  ["regret", 0.3, 0.3],
  ["ratio", "fails", 0.4],
  ["ratio", "has not begun", 0.4],
])("under %s, a stop keeps the better of a menu of 0.4 and a tight job's: %s", (objective, tight, kept) => {
  const worker = { onmessage: (event: unknown) => void event, postMessage: () => undefined };
  const shown: unknown[] = [];
  const client = new SolverClient(() => worker as unknown as Worker, {
    solved: ({ result }, stage) => shown.push([stage, result.menu?.guarantee]),
    failed: () => shown.push("error"),
    progress: () => undefined,
  });
  const answer = (type: string, guarantee: unknown) =>
    worker.onmessage({ data: { type, solved: { result: { problem: { objective }, menu: { guarantee } } } } });
  client.request(named("a"), "load");
  answer("solved", 0.4);
  if (tight !== "has not begun") vi.runAllTimers();
  client.stop();
  vi.runAllTimers();
  answer(tight === "fails" ? "failed" : "solved", tight);
  expect(shown).toEqual([
    ["coarse", 0.4],
    ["stopped", kept],
  ]);
});

test.each([
  ["before", ["release", "answer"]],
  ["after", ["answer", "release"]],
])("a corner that is let go %s its answer comes is then solved in full", (_, steps) => {
  const { log, client, answer } = setUp();
  client.request(named("a"), "edit", true);
  answer();
  vi.runAllTimers();
  for (const step of steps) {
    expect(log).not.toContain("tight a");
    if (step === "answer") answer();
    else client.release();
  }
  answer();
  client.release();
  expect(log).toEqual(["coarse a", "show coarse", "held a", "show tight", "tight a", "show tight"]);
});
