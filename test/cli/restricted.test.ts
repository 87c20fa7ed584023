// The command on machines that refuse it something. Each must give the answer that any other machine gives.
import { availableParallelism } from "node:os";
import { describe, expect, it } from "vitest";
import { range } from "../../src/base/vector.js";
import { parseResult, seededRandom, verify } from "../../src/index.js";
import { sandbox } from "./run.js";

const random = seededRandom(1);
/** Enough buyers for the interior-point method, and for products that it shares with a second thread. */
const BUYERS = `a,b,c\n${range(400)
  .map(() => range(3).map(() => (1 + 9 * random()).toFixed(3)))
  .join("\n")}\n`;
const SOLVE = "solve buyers.csv --objective expected-revenue --method grid --options 1 --json";
const SWEEP = "sweep --box 1:4 --vary set.upper.0=2:6:5 --workers 4";

const PERMISSION = process.allowedNodeEnvironmentFlags.has("--permission")
  ? "permission"
  : "experimental-permission";
const NO_THREADS = `--${PERMISSION} '--allow-fs-read=*' '--allow-fs-write=*'`;
/** Room for the WebAssembly memory of HiGHS, and for no other. */
const ONE_MEMORY = "ulimit -v 16000000;";

/** The command, after a shell's command and under some of Node's flags. */
const run = (line: string, before = "", flags = "") =>
  sandbox({ "buyers.csv": BUYERS }).shell(`${before} "$0" ${flags} "$MAIN" ${line}`);

let usual: string | undefined;

function notesOfSolve(before: string, flags = ""): readonly string[] {
  const expected = parseResult((usual ??= run(SOLVE).stdout));
  const { status, stdout } = run(SOLVE, before, flags);
  expect(status).toBe(0);
  const result = parseResult(stdout);
  expect([result.status, verify(result).valid]).toEqual(["optimal", true]);
  expect({ ...result, notes: expected.notes }).toEqual(expected);
  return result.notes.filter((note) => !expected.notes.includes(note));
}

describe.skipIf(process.platform !== "linux")("on a restricted machine", () => {
  it("solves under ulimit -v", () => {
    expect(notesOfSolve(ONE_MEMORY)).toEqual([
      expect.stringMatching(/WebAssembly kernel could not run.*memory/),
    ]);
  });

  it("solves where no thread may start", () => {
    const notes = availableParallelism() < 2 ? [] : [expect.stringMatching(/second thread could not run/)];
    expect(notesOfSolve("", NO_THREADS)).toEqual(notes);
  });

  it("replaces a file under Node's permission model", () => {
    const line = "solve --box 1:4 --options 1 --out old.json > /dev/null && cat old.json";
    const { status, stdout } = run(line, "echo old > old.json;", NO_THREADS);
    expect([status, verify(parseResult(stdout)).valid]).toEqual([0, true]);
  });

  it("says what to do where even HiGHS has no room, and that helps", () => {
    const { status, stderr } = run("solve --box 1:4", "ulimit -v 8000000;");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^maximin-menu: the solver .*ulimit -v/)]);
    const [advice] = /NODE_OPTIONS=\S+/.exec(stderr);
    expect(run("solve --box 1:4", `ulimit -v 8000000; ${advice}`).status).toBe(0);
  });

  it.each([
    ["under ulimit -v", ONE_MEMORY, "", /room for one thread, not 4/],
    ["where no thread may start", "", NO_THREADS, /solved one at a time/],
  ])("sweeps %s", (_, before, flags, note) => {
    const { stdout } = run(SWEEP);
    expect(stdout.match(/,optimal,/g)).toHaveLength(5);
    expect(run(`${SWEEP} --out rows.csv && cat rows.csv`, before, flags)).toMatchObject({
      status: 0,
      stdout,
      stderr: expect.stringMatching(note),
    });
  });

  it("saves no failed row for a solver that no thread can load", () => {
    const { status, stdout } = run(SWEEP, "ulimit -v 8000000;");
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^set\.upper\.0,.*\n$/)]);
  });
});
