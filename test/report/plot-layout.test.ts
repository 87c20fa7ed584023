import { describe, expect, test } from "vitest";
import { type Axis, axisOfNames, axisOver } from "../../src/report/plots/axis.js";
import { symbolPlaces } from "../../src/report/plots/curves.js";
import { layOut } from "../../src/report/plots/layout.js";
import { FONT_SIZE, RAISED, textWidth, wrap } from "../../src/report/plots/lettering.js";
import type { Point } from "../../src/report/plots/outline.js";
import { sameScale } from "../../src/report/plots/same-scale.js";
import { ticksFor } from "../../src/report/plots/ticks.js";

describe("text", () => {
  // The widths are DejaVu Sans's, in its 2048 units to the em, but for the @, which is wider in Arial.
  test.each([
    ["W", 2025],
    ["i", 569],
    ["0", 1303],
    ["@", 2079],
    ["茶", 2048],
    ["e\u0301", 1260],
  ])("%s has the width of the widest font", (text, units) => {
    const excess = textWidth(text) / FONT_SIZE - units / 2048;
    expect(excess).toBeGreaterThanOrEqual(0);
    expect(excess).toBeLessThan(0.02);
  });

  test("is wrapped into even lines, and a word is parted only if it must be", () => {
    expect(wrap("茶茶 茶茶 茶茶 茶茶", 7 * FONT_SIZE)).toEqual(["茶茶 茶茶", "茶茶 茶茶"]);
    expect(wrap("一二三四五六", 4 * FONT_SIZE)).toEqual(["一二三", "四五六"]);
    expect(wrap("👩‍🔬👩‍🔬", FONT_SIZE)).toEqual(["👩‍🔬", "👩‍🔬"]);
  });
});

describe("ticks", () => {
  const textsOn = (axis: Axis, length = 200) =>
    ticksFor(axis, length, () => 40)
      .map(({ text }) => text.replace(RAISED, "^"))
      .join(" ");

  test.each<[number[], Axis["type"], string]>([
    [[0, 1], "linear", "0 0.5 1.0"],
    [[-0.4, 0.4], "linear", "−0.4 −0.2 0 0.2 0.4"],
    [[0, 15_000], "linear", "0 5K 10K 15K"],
    [[1_000_100, 1_000_400], "linear", "1.0001M 1.0002M 1.0003M 1.0004M"],
    [[0, 1.5e-7], "linear", "0 0.5×10^−7 1.0×10^−7 1.5×10^−7"],
    [[1, 20], "log", "1 2 5 10 20"],
    [[1e-12, 1], "log", "10^−12 10^−9 10^−6 10^−3 10^0"],
    [[0, 100], "sqrt", "0 20 50 100"],
  ])("over %j on a %s scale are %s", (values, type, expected) => {
    expect(textsOn(axisOver("", values, { type }))).toBe(expected);
  });

  test("are whole where they count, and names are thinned out evenly", () => {
    expect(textsOn(axisOver("", [1, 2], { counts: true }))).toBe("1 2");
    expect(textsOn(axisOfNames("", [..."abcdefg"]), 140)).toBe("a c e g");
  });
});

describe("a set's frame", () => {
  const frameOf = (across: number[], up: number[]) =>
    sameScale({ label: "a", values: across }, { label: "b", values: up });

  test("ends just past the set on both axes, and a unit is as long on one as on the other", () => {
    const plane = frameOf([1, 3], [1, 6]);
    expect([...plane.x.domain, ...plane.y.domain]).toEqual(
      [0.8, 3.2, 0.8, 6.2].map((x) => expect.closeTo(x, 9)),
    );
    const { across, up } = layOut(plane);
    expect(across / 2.4).toBeCloseTo(up / 5.4, 9);
  });

  test.each([
    [[2], [5]],
    [[0], [0]],
    [[1, 9], [0]],
  ])("has room for ticks around %j by %j, and none of them is negative", (across, up) => {
    const { x, y } = layOut(frameOf(across, up));
    for (const { ticks } of [x, y])
      expect(ticks.map(({ text }) => text).join(" ")).toMatch(/^[\d.]+( [\d.]+)+$/);
  });
});

describe("curves", () => {
  test("that coincide have their symbols on the line, and at different places", () => {
    const line: Point[] = [
      [1, 0],
      [1000, 3],
    ];
    const places = symbolPlaces([line, line, line], axisOver("", [1, 1000], { type: "log" })).flat();
    for (const [x, y] of places) expect(y).toBeCloseTo(Math.log10(x), 9);
    expect(new Set(places.map(([, y]) => y.toFixed(1))).size).toBe(15);
  });

  test("of one point have their symbol there", () => {
    expect(symbolPlaces([[[2, 5]]], axisOver("", [2]))).toEqual([[[2, 5]]]);
  });

  test("have no symbol in a break", () => {
    const broken = [0, 0, NaN, 0, 0].map((y, x): Point => [x, y]);
    const [places] = symbolPlaces([broken], axisOver("", [0, 4]));
    expect(places.map(([x]) => x)).toEqual([expect.closeTo(0.4, 9), expect.closeTo(3.6, 9)]);
  });
});
