import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import loadHighs from "highs";
import { expect } from "vitest";

const highs = await loadHighs();

export const hasGlpsol = spawnSync("glpsol", ["--version"]).status === 0;

/** The optimum of an LP file, by HiGHS's own reader. */
export function optimumByHighs(format, data) {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false });
    model.readModel({ format, data });
    model.run();
    expect(model.getModelStatus()).toBe(highs.constants.modelStatus.optimal);
    return model.getObjectiveValue();
  } finally {
    model.dispose();
  }
}

export function optimumByGlpsol(format, data) {
  const directory = mkdtempSync(join(tmpdir(), "exported-"));
  try {
    const [input, output] = [join(directory, "program"), join(directory, "solution")];
    writeFileSync(input, data);
    execFileSync("glpsol", [format === "lp" ? "--lp" : "--freemps", input, "--write", output]);
    return Number(/^s bas \d+ \d+ f f (\S+)/m.exec(readFileSync(output, "utf8"))?.[1]);
  } finally {
    rmSync(directory, { recursive: true });
  }
}
