import { afterEach, expect, it, vi } from "vitest";
import { range } from "../../src/base/vector.js";
import { seededRandom, solve, verify, type ProblemInput } from "../../src/index.js";
import { allowPartner } from "../../src/lp/interior/dense.js";

const random = seededRandom(1);
const points = range(300).map(() => range(3).map(() => 1 + 9 * random()));
const PROBLEM: ProblemInput = {
  set: { type: "points", points, probabilities: points.map(() => 1 / points.length) },
  objective: "expected-revenue",
};
const solved = () => solve(PROBLEM, { method: "grid", options: 1 });
const usual = await solved();

afterEach(() => {
  vi.restoreAllMocks();
  allowPartner();
});

const refusing = (name: "Memory" | "Instance", error: Error) => () =>
  vi.spyOn(WebAssembly, name).mockImplementation(function () {
    throw error;
  });

it.each([
  ["no memory", refusing("Memory", new RangeError("no memory")), "WebAssembly kernel"],
  ["no SIMD", refusing("Instance", new WebAssembly.CompileError("no SIMD")), "WebAssembly kernel"],
  [
    "no thread",
    () =>
      allowPartner(() => {
        throw new Error("no thread");
      }),
    "second thread",
  ],
  [
    "a thread that dies",
    () => allowPartner((_, onFailure) => queueMicrotask(() => onFailure(new Error("a thread that dies")))),
    "second thread",
  ],
])("with %s, a solve gives the same result and a note", async (reason, restrict, part) => {
  restrict();
  const result = await solved();
  expect(result).toEqual({
    ...usual,
    notes: [...usual.notes, expect.stringContaining(`the ${part} could not run (${reason})`)],
  });
  expect([result.status, verify(result).valid]).toEqual(["optimal", true]);
});
