import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { serveExplorer } from "../../src/cli/explore.js";
import type { ProblemInput } from "../../src/model/problem/written.js";
import { accessibilityFaults, launchChromium, overflowOnPhone, savedBy, watchedPage } from "./chromium.js";
import { letteringFaults } from "./lettering.js";

/** The grand bundle's ratio, which is optimal on the symmetric sets used here (Theorem 4.3). */
const bundleRatio = (low: number, top: number) => 1 / (1 + Math.log(top / low));

const DESKTOP = { width: 1280, height: 900 };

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
  // The tests share a page, since a new one spends longer on warming up its workers than on solving.
  ({ page, complaints } = await watchedPage(browser, server.url));
  await page.goto(server.url);
  await settled();
});
afterAll(async () => {
  await browser.close();
  await server.close();
  rmSync(directory, { recursive: true });
});
beforeEach(async () => {
  await page.setViewportSize(DESKTOP);
});
afterEach(() => {
  expect(complaints.splice(0)).toEqual([]);
});

const text = (id: string) => page.locator(`#${id}`).innerText();
const corner = (x: number, y: number) => page.getByRole("button", { name: new RegExp(`at ${x}, ${y}$`) });
const click = (name: string) => page.getByRole("button", { name, exact: true }).click();

async function reach(...states: string[]): Promise<void> {
  await page.waitForSelector(states.map((state) => `body[data-state="${state}"]`).join(), {
    timeout: 90_000,
  });
}

async function settled(): Promise<number[]> {
  await reach("tight", "stopped", "failed");
  if ((await page.getAttribute("body", "data-state")) === "failed")
    throw new Error((await page.getByRole("alert").allInnerTexts()).join(""));
  return JSON.parse(await text("bracket")) as number[];
}

async function follow(url: string): Promise<void> {
  // In one step, so that the page is at work before anything waits for its answer.
  await page.evaluate((url) => {
    history.replaceState(null, "", url);
    dispatchEvent(new HashChangeEvent("hashchange"));
    scrollTo(0, 0);
  }, url);
}

/** Opens a link of the form that earlier releases made, with the problem first. */
async function open(problem?: object, fields = ""): Promise<void> {
  await follow(
    server.url + (problem ? `#problem=${encodeURIComponent(JSON.stringify(problem))}${fields}` : ""),
  );
  await settled();
}

/** Gives the page a file, and waits until it has been read. */
async function choose(name: string, content: string | Buffer): Promise<void> {
  await page.setInputFiles("#file", { name, mimeType: "", buffer: Buffer.from(content) });
  await page.getByRole("heading", { name }).waitFor();
}

const ONE_ITEM = { items: ["tea"], set: { type: "box", lower: [1], upper: [4] } };

const control = (label: string) => page.getByLabel(label, { exact: true });
const box = (name: string) => page.getByRole("checkbox", { name: new RegExp(`^${name}`) });
const tick = (name: string) => box(name).check();
const savedProblem = async () => JSON.parse(await savedBy(page.locator("#save-problem"))) as ProblemInput;
const isGreyed = () =>
  page.locator("#bracket").evaluate((bracket) => getComputedStyle(bracket).opacity !== "1");

async function type(label: string, value: string): Promise<void> {
  await control(label).fill(value);
  await page.keyboard.press("Tab");
}

async function expectRefusal(message: RegExp): Promise<void> {
  await reach("refused");
  expect(await text("file-error")).toMatch(message);
  expect(await text("bracket")).toBe("–");
}

/** On a desktop and on a phone, the page is accessible, fits, and names no flag. */
async function expectFitForAll(): Promise<void> {
  expect(await page.innerText("body")).not.toMatch(/--[a-z]/);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect(await letteringFaults(page)).toEqual([]);
  await expect.poll(() => overflowOnPhone(page)).toBe(0);
  expect(await letteringFaults(page)).toEqual([]);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.setViewportSize(DESKTOP);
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
  expect(await text("details")).not.toContain("Best separable");
  await page.mouse.up();
  await page.getByRole("rowheader", { name: "Best separable" }).waitFor();
  // On a square both ways to sell are optimal, so neither wins.
  expect(await text("details")).toContain("The best separable and the best bundle tie");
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
  for (const key of ["Space", "Space", "Delete"]) await page.keyboard.press(key);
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

test("both axes have one scale, and a double click adds a corner", async () => {
  await open();
  const pixel = await pixelFinder();
  const [origin, unit] = [pixel(0, 0), pixel(10, 10)];
  expect(unit[0] - origin[0]).toBeCloseTo(origin[1] - unit[1], 0);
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
  await open(ONE_ITEM);
  await page.selectOption("#catalogue", "l-shape");
  await reach("coarse", "tight");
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
  await open(ONE_ITEM, "&options=1");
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

test("a dropped workbook is read by the controls that its refusals name", async () => {
  await open(ONE_ITEM, "&kind=deterministic&options=1");
  await page.evaluate(
    (bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "club.xlsx"));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [...readFileSync("docs/data/club.xlsx")],
  );
  await expectRefusal(/"Answers", "Prices" each hold a table; choose one with “Sheet”/);
  await control("Sheet").selectOption("Answers");
  await expectRefusal(/"Age" may not be an item.*“Items”/);
  await tick("Sauna");
  await expectRefusal(/no value for "Sauna"; set “Missing values: skip”/);
  await page.getByRole("link", { name: "Missing values: skip" }).click();
  expect(await page.evaluate(() => document.activeElement?.id)).toBe("missing");
  await page.getByText("More choices").click();
  await expectFitForAll();

  await control("Missing values").selectOption("skip");
  await tick("Gym");
  await settled();
  expect(await text("file-notes")).toContain('14 buyers and 2 items: "Gym": 2 to 90; "Sauna": 0 to 45');
  // The totals run from 2 + 0 to 90 + 45, and one row must sell to the lowest.
  expect(await savedBy(page.locator("#save-menu"))).toMatch(/^Gym,Sauna,price\s+1,[01],2\s*$/);
  expect(await text("details")).toMatch(/What can help: “Objective: expected-revenue”/);
  const report = await savedBy(page.locator("#save-report"));
  expect(report).toContain("What can help: “Objective: expected-revenue”");
  expect(report).not.toMatch(/\s--[a-z]+ /);
  await expectFitForAll();
});

test("the objective, a cost and the kind of menu change the answer, and the address keeps them", async () => {
  await open(ONE_ITEM, "&options=2");
  await type("tea", "0.5");
  await expectOptimum(bundleRatio(0.5, 3.5));
  // The least regret is the top value over e, where the lowest is under that.
  await control("Objective").selectOption("regret");
  await expectOptimum(3.5 / Math.E, 1e-5);
  await type("tea", "-1");
  await expect.poll(() => text("aim-error")).toMatch(/^“Costs”: .*negative/);
  expect(await page.isDisabled("#save-result")).toBe(true);
  await type("tea", "");
  await page.selectOption("#kind", "deterministic");
  await type("Price step", "0.7");
  await expect.poll(() => page.url()).toMatch(/#options=2&kind=deterministic&round=0.7&problem=.*regret/);
  await page.reload();
  await expectOptimum(4 / Math.E, 1e-5);
  // A price p loses p from those who stay away and 4 − p from the keenest: 2.1 beats 1.4 and 2.8.
  expect(await savedBy(page.locator("#save-menu"))).toMatch(/^tea,price\s+1,2.1\s*$/);
});

test("a table with a row per answer and weights gives the price list that earns most", async () => {
  await open(ONE_ITEM, "&kind=combine&options=2&round=1");
  const [tea, jam] = ["<img src=x>", "--round"];
  const rows = [
    ["a", 3, 6, 0],
    ["b", 1, 0, 5],
    ["c", 1, 2, 2],
  ].flatMap(([who, n, x, y]) => [`${n},${who},${tea},${x}`, `${n},${who},${jam},${y}`]);
  await choose("long.csv", ["n,respondent,product,wtp", ...rows].join("\n"));
  await expectRefusal(/“Layout: a row per answer” with the columns "respondent,product,wtp"/);
  await control("Layout").selectOption("answers");
  for (const [role, label] of Object.entries({ value: "wtp", item: "product", buyer: "respondent" }))
    await control(`Column of the ${role}`).selectOption({ label });
  await control("Weights").selectOption({ label: "n" });
  await control("Objective").selectOption("expected-revenue");
  await settled();
  // Tea for 6 and jam for 5 take all that a and b have. Selling to c costs the others more than he pays.
  expect(await text("details")).toContain(`The average revenue is about ${((3 * 6 + 5) / 5).toFixed(2)}.`);
  expect(await text("details")).toContain(`${jam} 5`);
  expect(await page.locator("img").count()).toBe(0);
});

test("bad input shows its message in place, and the next problem clears it", async () => {
  await open();
  const buffer = Buffer.from('{ "set": { "type": "box", "lower": [7, 1], "upper": [2, 2] } }');
  await page.setInputFiles("#file", { name: "bad.json", mimeType: "application/json", buffer });
  await expect.poll(() => text("error")).toMatch(/^bad\.json: .*lower.*7/);
  await expectOptimum(0.42924694);

  await page.fill("#text", '{ "set": { "type": "polytope", "A": [[1, 0]], "b": [1] } }');
  await click("Solve this text");
  await expect.poll(() => text("text-error")).toContain("unbounded");
  expect(await text("bracket")).toBe("–");
  expect(await page.isDisabled("#save-result")).toBe(true);

  await page.selectOption("#catalogue", "one-item");
  await expectOptimum(bundleRatio(1, 4));
  expect((await page.getByRole("alert").allInnerTexts()).join("")).toBe("");
});

test("names stay text, and the page fits a phone", async () => {
  const name = "<img src=x onerror=alert(1)>";
  await open({ name, items: [name, "b"], set: { type: "box", lower: [1, 1], upper: [2, 2] } });
  expect(await text("name")).toBe(name);
  expect(await page.locator("img").count()).toBe(0);
  expect(await letteringFaults(page)).toEqual([]);
  await expect.poll(() => overflowOnPhone(page)).toBe(0);
  expect(await letteringFaults(page)).toEqual([]);
});

test("the licence notices name what is bundled, and no other solver", () => {
  const packages = readFileSync(join(directory, "licences.txt"), "utf8").match(/^\S+(?= \d+\.\d+\.\d+ \()/gm);
  expect(packages).toEqual(expect.arrayContaining(["highs", "@observablehq/plot"]));
  expect(packages).not.toContain("glpk.js");
  expect(packages).not.toContain("javascript-lp-solver");
});

test("Stop here says so, and never replaces the menu on show by a worse one", async () => {
  await open(ONE_ITEM);
  // The page stops each tight solve as it is sent, when it holds no more than a menu for the grand bundle.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (this: Worker, request: { effort?: string }) {
      postMessage.call(this, request);
      if (request.effort !== "tight") return;
      Worker.prototype.postMessage = postMessage;
      document.body.dataset.before = document.getElementById("menu-guarantee")?.innerText;
      document.getElementById("stop")?.click();
    };
  });
  await open({ set: { type: "box", lower: [0.01, 0.5], upper: [1, 1] } });
  const guaranteeIn = (sentence: string | null) => Number(/at least (\d\.\d+)/.exec(sentence ?? "")?.[1]);
  const before = guaranteeIn(await page.getAttribute("body", "data-before"));
  expect(before).toBeGreaterThan(0.51 / 2);
  expect(guaranteeIn(await text("menu-guarantee"))).toBeGreaterThanOrEqual(before);
  expect(await text("status")).toMatch(/^Stopped early/);
  expect(await page.isDisabled("#save-result")).toBe(false);
});

test("a survey outlasts a reload and a link, whatever the objective was", async () => {
  await open(ONE_ITEM, "&options=1");
  await choose("club.xlsx", readFileSync("docs/data/club.xlsx"));
  await control("Sheet").selectOption("Answers");
  await type("Items", "Gym, Pool, Sauna");
  await control("Missing values").selectOption("skip");
  const ratio = await settled();
  await control("Objective").selectOption("expected-revenue");
  await settled();
  const link = page.url();
  await page.reload();
  await settled();
  expect(await text("file-name")).toBe("club.xlsx");
  await control("Objective").selectOption("ratio");
  expect(await settled()).toEqual(ratio);

  // Whoever is sent the link gets the buyers' values, and no other column.
  await follow(link);
  await settled();
  expect(await page.locator("#candidates b").allInnerTexts()).toEqual(["buyer", "Gym", "Pool", "Sauna"]);
  await control("Objective").selectOption("ratio");
  expect(await settled()).toEqual(ratio);
});

test("a value that makes no sense is refused until it is mended, even when folded away", async () => {
  await open(ONE_ITEM, "&options=1");
  await choose("three.csv", "tea,jam,cake\n1,1,3\n5,1,2\n1,5,4\n");
  await page.locator("#file-form details").evaluate((details) => details.setAttribute("open", ""));
  await type("Share of buyers", "85");
  await page.getByText("More choices").click();
  await box("cake").uncheck();
  await expectRefusal(/“Share of buyers: 85” is not a share/);
  expect(await page.isDisabled("#save-result")).toBe(true);
  await page.getByRole("link", { name: "Share of buyers" }).click();
  await type("Share of buyers", "");
  await expectOptimum(bundleRatio(2, 6));
  await type("Price step", "a cent");
  await reach("refused");
  expect(await text("menu-error")).toMatch(/^“Price step”: "a cent" is not a plain number/);
});

test("in a table with no header, a cost stays with its column", async () => {
  await open(ONE_ITEM, "&options=1");
  await choose("bare.csv", "4,7,5,9\n6,3,8,7\n5,5,6,4\n");
  await type("column 3 (item 3)", "2");
  await box("column 1").uncheck();
  await settled();
  expect(await control("column 3 (item 2)").inputValue()).toBe("2");
  expect((await savedProblem()).costs).toEqual([0, 2, 0]);
});

test("a problem is saved as it was written, with its parameters", async () => {
  const problem = { parameters: { top: 4 }, set: { type: "box", lower: ["1/3"], upper: ["top"] } };
  await open(problem, "&options=1");
  expect(await savedProblem()).toEqual(problem);
  await type("item 1", "top / 16");
  await settled();
  expect(await savedProblem()).toEqual({ ...problem, costs: ["top / 16"] });
});

test("an unsolved text outlasts a change of a control, and a stray paste can be undone", async () => {
  await open(ONE_ITEM, "&options=1");
  const draft = '// Not finished.\n{ "set": ';
  await page.fill("#text", draft);
  await control("Objective").selectOption("regret");
  await expectOptimum(4 / Math.E, 1e-5);
  expect(await page.inputValue("#text")).toBe(draft);
  expect(await text("input-notes")).toContain("not solved yet");

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "4.5");
    dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
  });
  await page.getByRole("heading", { name: "The pasted text" }).waitFor();
  await click("Undo");
  await expectOptimum(4 / Math.E, 1e-5);
  expect([await page.inputValue("#text"), await page.inputValue("#objective")]).toEqual([draft, "regret"]);
  await page.keyboard.press("Control+z");
  await expectOptimum(bundleRatio(1, 4));
  await page.keyboard.press("Control+Shift+Z");
  await expectOptimum(4 / Math.E, 1e-5);
  await click("Redo");
  await page.getByRole("heading", { name: "The pasted text" }).waitFor();
  expect(await page.isDisabled("#redo")).toBe(true);
});

test("one undo takes back a whole drag", async () => {
  await open({ set: { type: "box", lower: [2, 4], upper: [12, 12] } }, "&options=1");
  const pixel = await pixelFinder();
  await page.mouse.move(...pixel(2, 4));
  await page.mouse.down();
  await page.mouse.move(...pixel(4, 4), { steps: 3 });
  await page.mouse.up();
  await click("Undo");
  expect(await corner(2, 4).count()).toBe(1);
  await click("Redo");
  await expectOptimum(bundleRatio(8, 24));
});

test("pointing at a buyer or tapping him shows his own choice, and does not move him", async () => {
  const points = [
    [1.234, 4.321],
    [5.678, 2.345],
  ];
  await open({ set: { type: "points", points } });
  await corner(5.678, 2.345).hover({ position: { x: 4, y: 15 } });
  expect(await page.inputValue("#buyer")).toBe("5.678, 2.345");
  expect(await text("choice")).toMatch(/^Picks option(?!.*outside)/);

  const { x = 0, y = 0 } = (await corner(1.234, 4.321).boundingBox()) ?? {};
  const touch = await page.context().newCDPSession(page);
  await touch.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [{ x: x + 9, y: y + 15 }],
  });
  await touch.send("Input.dispatchTouchEvent", {
    type: "touchMove",
    touchPoints: [{ x: x + 11, y: y + 16 }],
  });
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await touch.detach();
  await expect.poll(() => page.inputValue("#buyer")).toBe("1.234, 4.321");
  expect(await text("choice")).toMatch(/^Picks option(?!.*outside)/);
  expect((await savedProblem()).set).toEqual({ type: "points", points });
});

test("Tab leads from a piece to Remove piece, and that piece goes", async () => {
  const sets = [
    { type: "points", points: [[1, 1]] },
    { type: "points", points: [[3, 3]] },
  ];
  await open({ set: { type: "union", sets } }, "&options=1");
  await corner(1, 1).focus();
  for (let k = 0; k < 9 && (await page.evaluate(() => document.activeElement?.id)) !== "remove-piece"; k++)
    await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled();
  expect((await savedProblem()).set).toEqual(sets[1]);
});

test("a price list that is asked for leads, with its own figure and its rows", async () => {
  await open({ items: ["tea", "jam"], set: { type: "box", lower: [1, 1], upper: [4, 4] } });
  await page.selectOption("#kind", "deterministic");
  await settled();
  // The bundle for 2 takes a quarter of what the keenest buyer has.
  expect(await page.innerText(".workspace .verdict")).toMatch(
    /^[^\n]* of this price list\nat least 0\.2(5|49999)[^]*\s2\s+tea \+ jam\s[^]*without the restrictions/,
  );
  const { y = Infinity, height = 0 } = (await page.locator("#menu-rows").boundingBox()) ?? {};
  expect(y + height).toBeLessThan(DESKTOP.height);
  await expectFitForAll();
});

test("a link that was cut short says so, on a new page too", async () => {
  await open(ONE_ITEM, "&options=1");
  const link = page.url();
  await follow(link.slice(0, -9));
  await reach("unlinked");
  expect([await isGreyed(), await page.isDisabled("#save-result")]).toEqual([true, true]);
  await page.reload();
  await reach("unlinked");
  expect(await text("status")).toMatch(/cut short/);
  expect(await text("error")).toMatch(/^The link: it was cut short/);
  await follow(link);
  await expectOptimum(bundleRatio(1, 4));
});

test("long names that begin alike can be told apart", async () => {
  const items = ["tea", "jam"].map((end) => `How much would you pay each month for ${end}`);
  await open({ items, set: { type: "box", lower: [1, 1], upper: [2, 2] } }, "&options=1");
  const apart = [expect.stringMatching(/How much.*…tea/), expect.stringMatching(/How much.*…jam/)];
  expect(await page.locator("#cost-fields label").allInnerTexts()).toEqual(apart);
  const axes = await page.locator("#picture text", { hasText: "Value of" }).allTextContents();
  expect(axes.toSorted().toReversed()).toEqual(apart);
  expect(await page.locator("#details h3", { hasText: "Allocation of" }).allInnerTexts()).toEqual(apart);
  expect(await text("details")).not.toMatch(/Value of How much would you pay each…/);
});

test("a mistake in the text gets its message beside it and the caret at its place, and greys the old answer", async () => {
  await open(ONE_ITEM, "&options=1");
  const typed = `${"// A comment.\n".repeat(20)}{ "set": { "type": "box", "lower": [1] "upper": [2] } }\n${"\n".repeat(20)}`;
  await page.fill("#text", typed);
  await click("Solve this text");
  await reach("mistyped");
  expect(await text("text-error")).toMatch(/^Line 21, column 40: expected a comma/);
  expect([await isGreyed(), await page.isDisabled("#save-result")]).toEqual([true, true]);
  const line = await page.locator("#text").evaluate((field) => (42 * field.scrollTop) / field.scrollHeight);
  expect(line).toSatisfy((first: number) => first > 14 && first <= 20);
  await page.keyboard.type(", ");
  expect(await text("text-error")).toMatch(/^Line 21/);
  await click("Solve this text");
  await expectOptimum(bundleRatio(1, 2));
  expect(await page.inputValue("#text")).toBe(typed.replace('"upper"', ', "upper"'));
  expect(await isGreyed()).toBe(false);
});

test("a range and a code for no answer can be given, and a value far above the rest gets a warning", async () => {
  await open(ONE_ITEM, "&options=1");
  await choose("codes.csv", "tea,jam\n2,1\n3,999\n4,2\n1,3\n2,2\n3,123456\n");
  await expectRefusal(/“Codes for no answer: 999” with “Missing values: skip”/);
  await page.getByRole("link", { name: "Codes for no answer: 999" }).click();
  await page.keyboard.type("999\n");
  await control("Missing values").selectOption("skip");
  await settled();
  expect(await text("file-warnings")).toMatch(/far above the rest.*123456/);
  expect(await text("details")).not.toContain("far above the rest");
  await page.locator("#file-form details").evaluate((details) => details.setAttribute("open", ""));
  await type("Range of cells", "A1:B6");
  await settled();
  expect(await text("file-notes")).toContain("Read 4 buyers and 2 items");
  expect(await text("file-warnings")).toBe("");
});

test("constraints that are typed as the problem's text are solved, and stay as typed", async () => {
  await open(ONE_ITEM, "&options=1");
  const typed = "2 <= tea <= 12\n4 <= cake <= 12";
  await page.fill("#text", typed);
  await click("Solve this text");
  await expectOptimum(0.42924694);
  expect([await page.inputValue("#text"), await page.isHidden("#file-form")]).toEqual([typed, true]);
});

const tickIn = (title: string, item: string) => control(`${title}: ${item}`).check();
const unfold = (id: string) => page.locator(`#${id}-fold`).evaluate((fold) => fold.setAttribute("open", ""));
const chooseList = (id: string, content: string) =>
  page.setInputFiles(`#${id}-file`, { name: "list.csv", mimeType: "", buffer: Buffer.from(content) });

test("a column for a bundle is refused until it is ticked into an exclusive group", async () => {
  await open(ONE_ITEM, "&options=1");
  await choose("both.csv", "tea,jam,tea + jam\n2,1,3\n3,4,6\n4,2,5\n1,3,4\n");
  await expectRefusal(/set “Exclusive groups: tea,jam,tea \+ jam”/);
  await page.getByRole("link", { name: "Exclusive groups" }).click();
  for (const item of ["tea", "jam", "tea + jam"]) await tickIn("Group 1", item);
  await settled();
  expect((await savedProblem()).exclusive).toEqual([["tea", "jam", "tea + jam"]]);
  for (const item of ["tea", "jam"]) await tickIn("Group 2", item);
  await reach("refused");
  expect(await text("exclusive-error")).toMatch(/^“Exclusive groups”: .*"tea".* is in both/);
  await click("Remove group 2");
  await settled();
  expect(await text("exclusive-held")).toBe("1 group");
});

test("typed rows are priced under the seller's rules, and outlast a reload", async () => {
  await open(ONE_ITEM);
  await choose("three.csv", "tea,jam\n12,1\n25,20\n26,22\n");
  await control("Objective").selectOption("expected-revenue");
  await unfold("rules");
  await type("Row 1: name", "<i>Small");
  await expect.poll(() => text("rules-error")).toMatch(/^“Your rows”: "<i>Small" gives nothing/);
  await tickIn("Row 1", "tea");
  await type("Row 1: price", "12");
  await type("Row 2: name", "Large");
  for (const item of ["tea", "jam"]) await tickIn("Row 2", item);
  await type("Ending", "9");
  await settled();
  // The second buyer has 13 left from the small row, so he pays up to 32 for the large one.
  expect(await text("menu-rows")).toMatch(/<i>Small\s+12\s+tea\s+Large\s+29\s+tea \+ jam/);
  await type("Rules on prices", "Large <= 20\nLarge >= 30");
  await reach("failed");
  expect(await text("rules-error")).toMatch(/^“Rules on prices”: .*Large <= 20.*Large >= 30/);
  await type("Rules on prices", "Large <= 20");
  await settled();
  await page.reload();
  await settled();
  expect(await text("menu-rows")).toMatch(/Large\s+19\s/);
  await page.fill("#buyer", "25, 20");
  expect(await text("choice")).toMatch(/^Picks Large:/);
});

test("the list in use comes from a file, and the answer makes the case against it", async () => {
  await open(ONE_ITEM, "&form=bundle&round=1");
  await choose("six.csv", "tea,jam\n6,4\n4,6\n7,3\n3,7\n5,5\n8,2\n");
  await control("Objective").selectOption("expected-revenue");
  await chooseList("against", "name,price\ntee,6\n");
  await expect.poll(() => text("against-error")).toMatch(/^“List in use”: list\.csv: line 2: "tee"/);
  await chooseList("against", "name,price\ntea,6\njam,6\n");
  await control("Row in use 2: name").waitFor();
  await control("New buyers").selectOption("validate");
  await settled();
  // Everybody pays 10 for both items, where five of the six paid 6 for one.
  const details = await text("details");
  expect(details).toMatch(/^On these buyers[^]*gain over it is \+5\.00[^]*Who switches[^]*20 % lower/);
  expect(details).toMatch(/An estimate, not a bound: a revenue of 10\.00 a buyer/);
  await expectFitForAll();
  await click("Remove row in use 1");
  await click("Undo");
  expect(await control("Row in use 1: name").inputValue()).toBe("tea");
});
