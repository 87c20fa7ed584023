import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { bound, formatResult, renderFigures } from "../../src/index.js";
import { renderReport } from "../../src/report/page/result.js";
import { sandbox } from "../cli/run.js";

const points = [
  [1, 1],
  [6, 1],
  [1, 3],
];
const TRIANGLE = { items: ["<b>a</b>", "b"], set: { type: "hull", points } } as const;

test("the page tells the phases as text, and the set's plot has the atom", async () => {
  const result = await bound(TRIANGLE, { explain: true });
  const { document } = parseHTML(await renderReport(result, parseHTML("<html></html>").document));
  const section = [...document.querySelectorAll("section")].find((one) =>
    one.textContent.includes("Phase 1"),
  );
  expect(section?.textContent).toMatch(/Estimates, not bounds.*The chance of <b>a<\/b> rises at 0\.277953\./);
  const [plot] = await renderFigures(result);
  expect(plot.svg).toContain("Its last atom, with a probability of about 0.167");
  expect(plot.csv).toMatch(/^nature,2,6,1,0\.166666/m);
});

test("report --explain finds the phases of a result that was saved without them", async () => {
  const { run } = sandbox({ "result.json": formatResult(await bound(TRIANGLE)) });
  const { status, stdout } = run("report result.json --explain");
  // These are ln(17/7) and ln 6.
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Phase 2 +From τ = 0\.887303 to 1\.79176/)]);
  expect(stdout).toMatch(/Last atom +With chance 0\.166667 the buyer is at \(6, 1\)/);
});
