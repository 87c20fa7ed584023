import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { sandbox } from "./cli/run.js";

const inRoot = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function runWith(tests: string) {
  const vitest = `"$0" "${inRoot("node_modules/vitest/vitest.mjs")}" run --globals`;
  const { shell } = sandbox({ "some.test.js": `test("runs", () => {});\n${tests}` });
  return shell(`${vitest} --reporter="${inRoot("scripts/no-skips.js")}"`);
}

test("the reporter of .ci/run passes a run with no skipped test", () => {
  expect(runWith("")).toMatchObject({ status: 0, stderr: "" });
});

test("it fails any other, and names each test that was left out", () => {
  const { status, stderr } = runWith(`
    test.runIf(false)("one", () => {});
    describe.skip("suite", () => { test("two", () => {}); });
    test("three", ({ skip }) => skip());
    test.todo("four");`);
  expect(status).toBe(1);
  expect(stderr.match(/(?<=some\.test\.js > ).*/g)).toEqual(["one", "suite > two", "three", "four"]);
});
