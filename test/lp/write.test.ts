import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import loadHighs, { type Highs } from "highs";
import { afterAll, describe, expect, it } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { range } from "../../src/base/vector.js";
import { LinearProgram } from "../../src/lp/program.js";
import { writeLp } from "../../src/lp/write/lp.js";
import { writeMps } from "../../src/lp/write/mps.js";
import { dense, planted, SOLVED, wyndor } from "./cases.js";

type Format = "lp" | "mps";

const highs = await (loadHighs as unknown as () => Promise<Highs>)();
const hasGlpsol = spawnSync("glpsol", ["--version"]).status === 0;
const directory = mkdtempSync(join(tmpdir(), "lp-files-"));
afterAll(() => rmSync(directory, { recursive: true }));

function readByHighs(format: Format, data: string) {
  const model = highs.createModel();
  model.options.set({ output_flag: false });
  model.readModel({ format, data });
  model.run();
  expect(model.getModelStatus()).toBe(highs.constants.modelStatus.optimal);
  const values = [...model.getSolution().colValue];
  const read = {
    optimum: model.getObjectiveValue(),
    values,
    names: values.map((_, j) => model.getColName(j)),
  };
  model.dispose();
  return read;
}

function optimumByGlpsol(format: Format, data: string): number {
  const [input, output] = [join(directory, "program"), join(directory, "solution")];
  writeFileSync(input, data);
  execFileSync("glpsol", [format === "lp" ? "--lp" : "--freemps", input, "--write", output]);
  return Number(/^s (?:bas \d+ \d+ f f|mip \d+ \d+ o) (\S+)/m.exec(readFileSync(output, "utf8"))?.[1]);
}

const AWKWARD = [
  ...[
    "q_3_editor",
    "q_3_éditeur",
    "q 3 editor",
    "q_3_editor_2",
    "",
    "",
    "日本",
    "中国",
    "3d",
    "e5",
    "E",
    ".5",
  ],
  ...["inf", "Infinity", "nano", "free", "End", "st", "Bounds", "RHS", "NAME", "MARKER", "objective", "max"],
  ...["a\nEnd", "x: y <= 1", "\\*", "$x", "long".repeat(100), "long".repeat(101)],
];

/** Each variable is capped at its own number by a row of the same name. */
function awkwardlyNamed(): LinearProgram {
  const program = new LinearProgram("maximize");
  AWKWARD.forEach((name, j) => {
    program.row(name, [[program.variable(name, { cost: 1, lower: -1 }), 1]], { lower: -1, upper: j });
  });
  return program;
}

const COMMENT = `first\nEnd\rENDATA\r\nMaximize\u2028x\0 γ *\\ ${"word ".repeat(60)}${"x".repeat(300)}`;

const CASES = [
  ...SOLVED,
  ...range(20).map((seed) => ({ name: `planted program ${seed}`, ...planted(seed, 30, 8) })),
  { name: "awkward names", program: awkwardlyNamed(), optimum: (AWKWARD.length * (AWKWARD.length - 1)) / 2 },
  { name: "an empty program", program: new LinearProgram("minimize"), optimum: 0 },
];

describe.each([
  { format: "lp" as const, write: writeLp },
  { format: "mps" as const, write: writeMps },
])("$format files", ({ format, write }) => {
  const sign = (program: LinearProgram) => (format === "mps" && program.sense === "maximize" ? -1 : 1);

  it.each(CASES)("HiGHS reads $name", ({ program, optimum }) => {
    const read = readByHighs(format, write(program, COMMENT));
    expect(read.optimum).toBeCloseTo(sign(program) * optimum, 7);
    expect(read.values).toHaveLength(Math.max(1, program.variables.name.length));
  });

  it.runIf(hasGlpsol).each(CASES)("glpsol reads $name", ({ program, optimum }) => {
    expect(optimumByGlpsol(format, write(program, COMMENT))).toBeCloseTo(sign(program) * optimum, 7);
  });

  it("keeps every digit", () => {
    const bounds = [0.1 + 0.2, Math.PI * 1e-5, -1e15 / 3];
    const program = dense(
      "maximize",
      [1, 1, 1],
      [],
      bounds.map((upper) => ({ lower: -Infinity, upper })),
    );
    expect(readByHighs(format, write(program)).values).toEqual(bounds);
  });

  it("keeps names readable, and lines short and in ASCII", () => {
    const text = write(awkwardlyNamed(), COMMENT);
    expect(readByHighs(format, text).names.slice(0, 3)).toEqual([
      "q_3_editor",
      "q_3_editeur",
      "q_3_editor_2",
    ]);
    for (const line of text.split("\n")) expect(line).toMatch(/^[ -~]{0,140}$/);
  });

  it("keeps integers whole, with their bounds", () => {
    const integer = true;
    const program = dense(
      "maximize",
      [1, 1, -1, 1, 1],
      [
        [[2, 0, 0, 0, 0], { upper: 7 }],
        [[0, 2, 0, 0, 0], { upper: 7 }],
        [[0, 0, 2, 0, 0], { lower: -7 }],
        [[0, 0, 0, 0, 2], { upper: 9 }],
      ],
      [{ integer }, {}, { integer, lower: -Infinity }, { integer, upper: 2.5 }, { integer, lower: -2 }],
    );
    expect(readByHighs(format, write(program)).values).toEqual([3, 3.5, -3, 2, 4]);
    if (hasGlpsol) expect(optimumByGlpsol(format, write(program))).toBe(sign(program) * 15.5);
  });

  it("leaves out a removed row", () => {
    const program = wyndor();
    program.removeRows([1]);
    expect(write(program)).not.toContain("row_1");
    expect(readByHighs(format, write(program)).optimum).toBeCloseTo(sign(program) * 45, 7);
  });

  it("refuses a coefficient that is not a number", () => {
    expect(() => write(dense("minimize", [NaN], []))).toThrow(InputError);
  });
});

it("an MPS file says so exactly when its objective is negated", () => {
  expect(writeMps(wyndor())).toMatch(/^\* The objective is negated/);
  expect(writeMps(dense("minimize", [1], []))).not.toContain("negated");
});
