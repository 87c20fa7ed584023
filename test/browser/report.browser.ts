import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseHTML } from "linkedom";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { solve } from "../../src/api/solve.js";
import { renderReport } from "../../src/report/page/result.js";
import { launchChromium, overflowOnPhone, savedBy, watchedPage } from "./chromium.js";

const NAMES = ['</title><script>console.log("run")</script>', "R&D &lt; \u0007"];

const directory = mkdtempSync(join(tmpdir(), "report-"));
let browser: Browser;
let page: Page;
let complaints: string[];

beforeAll(async () => {
  const set = { type: "box", lower: [3, 4], upper: [9, 12] } as const;
  const result = await solve({ name: NAMES[0], items: NAMES, set }, { grid: "none" });
  const file = join(directory, "report.html");
  writeFileSync(file, await renderReport(result, parseHTML("<html></html>").document));
  browser = await launchChromium();
  ({ page, complaints } = await watchedPage(browser, pathToFileURL(file).href));
  await page.context().setOffline(true);
  await page.goto(pathToFileURL(file).href);
});
afterAll(async () => {
  await browser.close();
  rmSync(directory, { recursive: true });
});

test("the report opens offline with its verdict, and names stay text", async () => {
  const [lower, upper] = (await page.innerText(".verdict")).match(/0\.\d+/g)?.map(Number) ?? [];
  expect(lower).toBeLessThanOrEqual(1 / (1 + Math.log(3)));
  expect(upper).toBeGreaterThanOrEqual(1 / (1 + Math.log(3)));
  expect(await page.title()).toBe(NAMES[0]);
  expect(await page.innerText("h1")).toBe(NAMES[0]);
  expect(complaints).toEqual([]);
});

test("every plot is saved as well-formed SVG, with its legend", async () => {
  const buttons = await page.locator("[data-save]").all();
  expect(buttons.length).toBeGreaterThanOrEqual(9);
  const reader = await browser.newPage();
  for (const button of buttons) {
    const found = await reader.evaluate(
      (text) => {
        const image = new DOMParser().parseFromString(text, "image/svg+xml");
        return {
          namespace: image.documentElement.namespaceURI,
          errors: image.querySelectorAll("parsererror").length,
          labels: image.querySelectorAll(':root > [aria-label$="axis label"]').length,
          legend: image.querySelector(".legend text") !== null,
        };
      },
      await savedBy(button),
    );
    // The names beside the comparison's bars need no title.
    const labels = (await button.getAttribute("data-save")) === "comparison.svg" ? 1 : 2;
    expect(found).toEqual({ namespace: "http://www.w3.org/2000/svg", errors: 0, labels, legend: true });
    // Chromium drops downloads that come faster than ten a second.
    await page.waitForTimeout(150);
  }
  expect(complaints).toEqual([]);
});

test("it and its tables fit a phone, and it prints without its buttons", async () => {
  expect(await overflowOnPhone(page)).toBe(0);
  const overflows = await page.$$eval(".scroll", (all) =>
    all.map((box) => box.scrollWidth - box.clientWidth),
  );
  expect(overflows).toEqual([0, 0, 0]);
  // The menu has no room for a row of names, so each cell carries its own.
  const label = await page.$eval(
    '[aria-label="Menu"] td:last-child',
    (cell) => getComputedStyle(cell, "::before").content,
  );
  expect(label.replaceAll("\u2060", "")).toContain("R&D &lt;");
  await page.emulateMedia({ media: "print" });
  expect(await page.locator("[data-save]:visible").count()).toBe(0);
  await page.emulateMedia({ media: "screen" });
});
