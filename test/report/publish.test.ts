import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { formatLatex, parseResult, renderFigures, solve } from "../../src/index.js";
import { math, text } from "../../src/report/latex/escape.js";
import { sameScale } from "../../src/report/plots/same-scale.js";
import { resultText } from "../../src/report/text/result.js";

const KINDS = new URL("../formats/fixtures/format-1/kinds/", import.meta.url);
const stored = (name: string) => parseResult(readFileSync(new URL(name, KINDS)));
const NAMES = ["[a] & 5% $ # _ { } ~ ^ \\", '=*é ą ρ 茶 <b> "q"'];

const set = { type: "box", lower: [2, 4], upper: [12, 6] } as const;
const result = await solve({ name: "\\input{x}", items: NAMES, set }, { method: "analytic", options: 40 });
const figures = Object.fromEntries((await renderFigures(result)).map((figure) => [figure.name, figure]));
const rowsOf = (csv: string) => Papa.parse(csv.trim(), { dynamicTyping: true }).data;

describe("figures", () => {
  test("stand alone, and names stay text in them and in their data", () => {
    for (const { svg } of Object.values(figures)) {
      expect(svg).toMatch(/^<\?xml .*\n<svg xmlns="http:\/\/www\.w3\.org\/2000\/svg"/);
      expect(svg).not.toMatch(/<b>|<style|href|NaN|&(?!amp;|lt;|gt;)/);
    }
    expect(figures.set.svg).toContain('>Value of =*é ą ρ 茶 &lt;b&gt; "q"<');
    expect(rowsOf(figures["ladder-values"].csv)[0].slice(1)).toEqual([NAMES[0], `'${NAMES[1]}`]);
  });

  test("have the box's corners, and at each corner of a region the price that is paid there", () => {
    const corners = rowsOf(figures.set.csv).filter(([series]) => series === "set");
    expect(corners.map(([, , x, y]) => `${x},${y}`).sort()).toEqual(["12,4", "12,6", "2,4", "2,6"]);
    const regions = rowsOf(figures.regions.csv).filter(([series]) => series === "region");
    expect(regions.length).toBeGreaterThan(100);
    const options = [{ allocation: [0, 0], price: 0 }, ...result.menu.options];
    for (const [, , x, y, paid] of regions) {
      const gain = ({ allocation: [a, b], price }) => a * x + b * y - price;
      expect(gain(options.find(({ price }) => price === paid))).toBeCloseTo(
        Math.max(...options.map(gain)),
        9,
      );
    }
  });

  test("draw a box of 10 by 2 five times as wide as high", () => {
    const path = parseHTML(figures.set.svg)
      .document.querySelector('[aria-label="geo"] path')
      .getAttribute("d");
    const numbers = path.match(/[\d.]+/g).map(Number);
    const [width, height] = [0, 1]
      .map((axis) => numbers.filter((_, k) => k % 2 === axis))
      .map((xs) => Math.max(...xs) - Math.min(...xs));
    expect(width / height).toBeCloseTo(5, 3);
  });

  test("say so where an axis is stretched", () => {
    const { x, y } = sameScale({ label: "a", values: [1, 2] }, { label: "b", values: [100, 1000] });
    expect([x.label, y.label]).toEqual(["a (stretched)", "b"]);
  });
});

describe("LaTeX", () => {
  test.each([
    [
      NAMES[0],
      String.raw`{[}a{]} \& 5\% \$ \# \_ \{ \} \textasciitilde{} \textasciicircum{} \textbackslash{}`,
    ],
    ["*a---b\n\n<c>", String.raw`{*}a-{}-{}-b \textless{}c\textgreater{}`],
    ["e\u0301 ρ 茶", String.raw`é $\rho$ \maximinchar{8336}{茶}`],
    ["v₁²", "v$_{1}$$^{2}$"],
  ])("escapes %j", (raw, escaped) => expect(text(raw)).toBe(escaped));

  test("sets exponents and ranges", () => {
    expect(math("1.5e-7–2")).toBe(String.raw`$1.5 \times 10^{-7}$--$2$`);
  });

  test.each([
    ["box-grid.json", String.raw`\ge 0.1111111`],
    ["box-regret.json", String.raw`\le 0.1111112`],
  ])("rounds the bounds of %s outward", (name, guarantee) => {
    const saved = stored(name);
    const optimum = { lower: 0.12345679, upper: 0.23456711 };
    const latex = formatLatex({ ...saved, optimum, menu: { ...saved.menu, guarantee: 0.11111115 } });
    expect(latex).toContain("Optimum & $[0.1234, 0.2346]$");
    expect(formatLatex({ ...saved, optimum }, { digits: 7 })).toContain("Optimum & $[0.1234567, 0.2345672]$");
    expect(() => formatLatex(saved, { digits: 0 })).toThrow("digits: 0 is not a whole number from 1 to 17");
    expect(latex).toContain(`Finite menu & $${guarantee}$`);
  });

  test("lists every option with every digit", () => {
    const latex = formatLatex(result);
    const rows = [...latex.matchAll(/^ +\$\d+\$ & (.*) \\\\$/gm)].map(([, row]) =>
      row.match(/[\d.]+/g).map(Number),
    );
    expect(rows).toEqual(result.menu.options.map(({ price, allocation }) => [price, ...allocation]));
  });

  test("calls nothing proved that has no certificate", () => {
    const latex = formatLatex({ ...result, seller: null, nature: null, menu: null });
    expect(latex).toContain("with no certificate");
    expect(latex).not.toContain("proved");
  });

  test("has a table of the menu if one was asked for, or the result is too old to say", () => {
    const hasMenu = (...given: Parameters<typeof formatLatex>) =>
      formatLatex(...given).includes("{tab:result-menu}");
    const unasked = { ...result, menu: { ...result.menu, asked: undefined } };
    expect([hasMenu(result), hasMenu(result, { menu: false })]).toEqual([true, false]);
    expect([hasMenu(unasked), hasMenu(unasked, { menu: true })]).toEqual([false, true]);
    expect(hasMenu(stored("hull-price-list.json"))).toBe(true);
  });
});

test("the noise among a saved result's shadow prices is shown as 0", () => {
  const shadowPrices = [2e-17, 0.25].map((rate, k) => ({ label: `row ${k + 1}`, path: `set.b.${k}`, rate }));
  expect(resultText({ ...result, shadowPrices }, { shadowPrices: true })).toMatch(
    / 0\.25 +row 2 .*\n +0 +row 1 /,
  );
});
