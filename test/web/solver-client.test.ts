import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { Problem } from "../../src/problem/problem.js";
import type { Request } from "../../src/web/messages.js";
import { SolverClient } from "../../src/web/solver-client.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const named = (name: string): Problem => ({ name, set: { type: "box", lower: [1], upper: [2] } });

/** A client whose worker answers only when told to. `log` has what went to the worker and to the page. */
function setUp() {
  const log: string[] = [];
  const worker = {
    onmessage: (event: unknown) => void event,
    postMessage: (request: Request) =>
      log.push(request.type === "stop" ? "stop" : `${request.effort} ${request.problem.name}`),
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
