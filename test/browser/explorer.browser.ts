import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { serveExplorer } from "../../src/cli/explore.js";
import { launchChromium, overflowOnPhone, savedBy, watchedPage } from "./chromium.js";

/** The grand bundle's ratio, which is optimal on the symmetric sets used here (Theorem 4.3). */
const bundleRatio = (low: number, top: number) => 1 / (1 + Math.log(top / low));

const directory = mkdtempSync(join(tmpdir(), "explorer-"));
let server: Awaited<ReturnType<typeof serveExplorer>>;
let browser: Browser;
let page: Page;
let complaints: string[];

beforeAll(async () => {
  execFileSync(process.execPath, ["scripts/build-web.js", directory]);
  const set = { type: "box", lower: [2, 4], upper: [12, 12] } as const;
  server = await serveExplorer({ directory, problem: { items: ["tea", "cake"], set } });
  browser = await launchChromium();
});
afterAll(async () => {
  await browser.close();
  await server.close();
  rmSync(directory, { recursive: true });
});
beforeEach(async () => {
  ({ page, complaints } = await watchedPage(browser, server.url));
});
afterEach(async () => {
  await page.close();
  expect(complaints).toEqual([]);
});

const text = (id: string) => page.locator(`#${id}`).innerText();
const corner = (x: number, y: number) => page.getByRole("button", { name: new RegExp(`at ${x}, ${y}$`) });
const click = (name: string) => page.getByRole("button", { name, exact: true }).click();

async function settled(): Promise<number[]> {
  await page.waitForSelector('body[data-state="tight"], body[data-state="failed"]', { timeout: 90_000 });
  if ((await page.getAttribute("body", "data-state")) === "failed") throw new Error(await text("error"));
  return JSON.parse(await text("bracket")) as number[];
}

async function open(problem?: object): Promise<void> {
  await page.goto(server.url + (problem ? `#problem=${encodeURIComponent(JSON.stringify(problem))}` : ""));
  await settled();
}

async function expectOptimum(value: number, width = 1.3e-6): Promise<void> {
  const [lower, upper] = await settled();
  expect(lower).toBeLessThanOrEqual(value);
  expect(upper).toBeGreaterThanOrEqual(value);
  expect(upper - lower).toBeLessThan(width);
}

/** Finds a valuation's pixel from the handles of the starting box. */
async function pixelFinder(): Promise<(x: number, y: number) => [number, number]> {
  const [a, b] = [await corner(2, 4).boundingBox(), await corner(12, 12).boundingBox()];
  if (!a || !b) throw new Error("the box has no handles");
  return (x, y) => [
    a.x + a.width / 2 + ((b.x - a.x) * (x - 2)) / 10,
    a.y + a.height / 2 + ((b.y - a.y) * (y - 4)) / 8,
  ];
}

test("a dragged corner gives a coarse bracket, then the closed form, and the address keeps it", async () => {
  await open();
  await expectOptimum(0.42924694);
  await page.evaluate(() => {
    const { dataset } = document.body;
    new MutationObserver(() => (document.title += ` ${dataset.state}`)).observe(document.body, {
      attributes: true,
    });
  });
  const pixel = await pixelFinder();
  await page.mouse.move(...pixel(2, 4));
  await page.mouse.down();
  await page.mouse.move(...pixel(4, 4), { steps: 10 });
  await expectOptimum(bundleRatio(8, 24));
  expect(await page.title()).toMatch(/earlier coarse tight$/);
  await page.mouse.up();
  await expect.poll(() => decodeURIComponent(page.url())).toContain('"lower":[4,4]');
  await page.reload();
  await expectOptimum(bundleRatio(8, 24));
});

test("the keyboard moves, removes and adds corners", async () => {
  await open({ set: { type: "box", lower: [2, 1], upper: [9, 9] } });
  await page.locator("#picture").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Shift+ArrowLeft");
  await expectOptimum(bundleRatio(2, 18));
  for (const key of ["Tab", "Tab", "Delete"]) await page.keyboard.press(key);
  await expectOptimum(bundleRatio(2, 10));
  await page.getByRole("button", { name: "Add a corner" }).press("Enter");
  for (const id of ["corner-x", "corner-y"]) {
    await page.fill(`#${id}`, "7");
    // What is typed must outlast the results that arrive meanwhile.
    await settled();
    await page.keyboard.press("Enter");
  }
  await expectOptimum(bundleRatio(2, 14));
});

test("a double click adds a corner", async () => {
  await open();
  const pixel = await pixelFinder();
  await page.mouse.dblclick(...pixel(1, 1));
  // The diagonal from (1, 1) to (12, 12) now lies in the set.
  await expectOptimum(bundleRatio(2, 24));
});

test("a second piece makes a union, and removing it restores the box", async () => {
  await open({ set: { type: "box", lower: [4, 4], upper: [8, 8] } });
  await click("Add a piece");
  const [lower, upper] = await settled();
  const { set } = JSON.parse(await page.inputValue("#text")) as { set: { sets: unknown[] } };
  expect(set.sets[1]).toEqual({ type: "box", lower: [10, 6], upper: [14, 10] });
  // The bundle is still available, and the first piece alone is easier than both.
  expect(upper).toBeGreaterThan(bundleRatio(8, 24));
  expect(lower).toBeLessThan(bundleRatio(8, 16) - 0.01);
  await click("Remove piece");
  await expectOptimum(bundleRatio(8, 16));
});

test("the pointer and the arrow keys show what a buyer picks from the saved menu", async () => {
  await open();
  const rows = (await savedBy(page.locator("#save-menu"))).trim().split("\n");
  expect(rows[0]).toBe("tea,cake,price");
  const options = rows.slice(1).map((row) => row.split(",").map(Number));
  const expectChoice = async (x: number, y: number) => {
    const utilities = options.map(([a, b, price]) => a * x + b * y - price);
    const best = utilities.indexOf(Math.max(...utilities));
    const [, option, paid] = /Picks option (\d+).*Pays ([\d.]+)/.exec(await text("choice")) ?? [];
    expect(Number(option)).toBe(best + 1);
    expect(Number(paid)).toBeCloseTo(options[best][2], 2);
  };
  const pixel = await pixelFinder();
  await page.mouse.move(...pixel(5, 7));
  await expectChoice(5, 7);
  await page.locator("#picture").press("Shift+ArrowRight");
  await expectChoice(6, 7);
  await page.mouse.move(...pixel(0.5, 0.5));
  expect(await text("choice")).toMatch(/^Buys nothing\. This buyer is outside the set/);
});

test("the result, the report and a plot can be saved", async () => {
  await open({ set: { type: "box", lower: [1], upper: [4] } });
  const { optimum } = JSON.parse(await savedBy(page.locator("#save-result"))) as {
    optimum: { lower: number };
  };
  expect(optimum.lower).toBeCloseTo(bundleRatio(1, 4), 5);
  expect(await savedBy(page.locator("#save-report"))).toMatch(/^<!doctype html>[^]*share of 0\.41905/);
  expect(await savedBy(page.locator('[data-save="outcome.svg"]'))).toMatch(/^<svg xmlns=[^]*Ratio earned/);
});

test("an example given by rows gets corners, and slow work gives way to it", async () => {
  await open();
  await page.selectOption("#catalogue", "l-shape");
  await page.waitForSelector('body[data-state="coarse"], body[data-state="tight"]');
  await page.selectOption("#catalogue", "five-items");
  await page.selectOption("#catalogue", "example-4-4");
  await expectOptimum(bundleRatio(3, 9));
  expect(await page.locator(".handle").count()).toBe(3);
  expect(await corner(8, 1).count()).toBe(1);
});

test("a curved set can be replaced by a polygon inside it", async () => {
  await open({ set: { type: "ball", center: [3, 3], radius: 1 } });
  const onBall = bundleRatio(6 - Math.SQRT2, 6 + Math.SQRT2);
  await expectOptimum(onBall, 1e-4);
  await click("Replace it by a polygon");
  expect((await settled())[1]).toBeGreaterThanOrEqual(onBall);
  expect(await page.locator(".handle").count()).toBeGreaterThan(7);
});

test.each(["drop", "paste"])("a %s loads a problem", async (kind) => {
  await open();
  await page.evaluate((kind) => {
    const data = new DataTransfer();
    const table = "a,b\n1,1\n5,1\n1,5\n";
    if (kind === "drop") data.items.add(new File([table], "survey.csv"));
    else data.setData("text/plain", table);
    dispatchEvent(
      kind === "drop"
        ? new DragEvent(kind, { dataTransfer: data })
        : new ClipboardEvent(kind, { clipboardData: data }),
    );
  }, kind);
  await corner(5, 1).waitFor();
  await expectOptimum(bundleRatio(2, 6));
});

test("bad input shows its message in place, and the next problem clears it", async () => {
  await open();
  const buffer = Buffer.from('{ "set": { "type": "box", "lower": [7, 1], "upper": [2, 2] } }');
  await page.setInputFiles("#file", { name: "bad.json", mimeType: "application/json", buffer });
  await expect.poll(() => text("error")).toMatch(/^bad\.json: .*lower.*7/);
  await expectOptimum(0.42924694);

  await page.fill("#text", '{ "set": { "type": "polytope", "A": [[1, 0]], "b": [1] } }');
  await click("Solve this text");
  await expect.poll(() => text("error")).toContain("unbounded");
  expect(await text("bracket")).toBe("–");
  expect(await page.isDisabled("#save-result")).toBe(true);

  await page.goto(`${server.url}#problem=%7B%22set`);
  await expect.poll(() => text("error")).toMatch(/^The address: /);
  await page.selectOption("#catalogue", "one-item");
  await expectOptimum(bundleRatio(1, 4));
  expect(await text("error")).toBe("");
});

test("names stay text, and the page fits a phone", async () => {
  const name = "<img src=x onerror=alert(1)>";
  await open({ name, items: [name, "b"], set: { type: "box", lower: [1, 1], upper: [2, 2] } });
  expect(await text("name")).toBe(name);
  expect(await page.locator("img").count()).toBe(0);
  await expect.poll(() => overflowOnPhone(page)).toBe(0);
});

test("the licence notices name what is bundled, and no other solver", () => {
  const packages = readFileSync(join(directory, "licences.txt"), "utf8").match(/^\S+(?= \d+\.\d+\.\d+ \()/gm);
  expect(packages).toEqual(expect.arrayContaining(["highs", "@observablehq/plot"]));
  expect(packages).not.toContain("glpk.js");
  expect(packages).not.toContain("javascript-lp-solver");
});
