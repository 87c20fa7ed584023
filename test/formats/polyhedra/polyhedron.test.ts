import { describe, expect, test } from "vitest";
import { parseProblem } from "../../../src/formats/problem.js";
import { refusal } from "../refusal.js";

const setOf = (text: string, fileName?: string) => parseProblem(text, { fileName }).problem.set;
const triangle = {
  type: "polytope",
  A: [
    [-1, 0],
    [0, -2],
    [1, 1],
  ],
  b: [-1, -3, 8],
};
const ROWS = "-1 1 0\n-3 0 2\n8 -1 -1\n";

describe("cdd and lrs", () => {
  test.each([
    `H-representation\nbegin\n3 3 integer\n${ROWS}end\n`,
    `Prose on the equality of buyers\n* a comment\nnonnegative\nbegin\n***** 3 rational\n${ROWS}end\n*Totals: facets=3\n`,
    "begin\n 3 3 real\n-1.0E+00 1. 0\n* between rows\n-6/2 0\n 2\nF#3 B#1 h=0\n+8 -1 -1\nend\nminimize\n0 1 1\n",
  ])("rows %#", (text) => {
    expect(setOf(text)).toEqual(triangle);
  });

  test.each([
    `linearity 1 3\nbegin\n3 3 integer\n${ROWS}end`,
    `begin\n3 3 integer\n${ROWS}end\nequality\n1 3`,
  ])("linearity %#", (text) => {
    expect(setOf(text)).toEqual({
      type: "polytope",
      A: [
        [-1, 0],
        [0, -2],
      ],
      b: [-1, -3],
      equalities: { A: [[1, 1]], b: [8] },
    });
  });

  test("the file's own word goes before its extension", () => {
    const body = "begin\n2 3 rational\n1 1 5/2\n2 6 8\nend";
    const hull = {
      type: "hull",
      points: [
        [1, 2.5],
        [3, 4],
      ],
    };
    expect(setOf(body, "CORNERS.EXT")).toEqual(hull);
    expect(setOf(`V-representation\n${body}`, "corners.ine")).toEqual(hull);
  });

  test("a row of thirds is scaled to whole numbers, and a point is rounded", () => {
    expect(parseProblem("begin\n1 3 rational\n5/6 -1/3 -0.5\nend")).toEqual({
      problem: { set: { type: "polytope", A: [[2, 3]], b: [5] } },
      notes: [expect.stringMatching(/Scaled line 3/)],
    });
    expect(parseProblem("V-representation\nbegin\n1 2 rational\n1 1/3\nend")).toEqual({
      problem: { set: { type: "hull", points: [[1 / 3]] } },
      notes: [expect.stringMatching(/Rounded .* line 4/)],
    });
  });

  test("a fraction whose parts overflow a double", () => {
    const zeros = "0".repeat(400);
    expect(setOf(`begin\n1 2 rational\n3${zeros}/2${zeros} -1\nend`)).toEqual({
      type: "polytope",
      A: [[1]],
      b: [1.5],
    });
  });

  test.each<[string, RegExp]>([
    [`begin\n2 3 integer\n${ROWS}end`, /^line 2: two rows declared, but three rows found/],
    [
      "begin\n3 3 integer\n-1 1\n-3 0 2 1\n8 -1 -1\nend",
      /^line 3: two numbers in this row, but three columns/,
    ],
    [`begin\n3 3 integer\n${ROWS}`, /^line 5: .*no "end"/],
    [`begin\n${ROWS}end`, /^line 2: after "begin"/],
    [`begin\n3 3 integer\n${ROWS}end\n4 0 1`, /^line 7: "4" stands after "end"/],
    [`linearity 1 4\nbegin\n3 3 integer\n${ROWS}end`, /names row 4/],
    [`linearity 2 1\nbegin\n3 3 integer\n${ROWS}end`, /announces two rows, but lists 1/],
    ["begin\n1 2 rational\n1/0 1\nend", /^line 3: "1\/0" divides by zero/],
    ["begin\n1 2 real\n1,5 1\nend", /^line 3: "1,5" is not a number/],
    ["V-representation\nbegin\n2 2 integer\n1 1\n0 1\nend", /^line 5: the second row is a ray/],
    ["V-representation\nlinearity 1 1\nbegin\n1 2 integer\n1 1\nend", /is a line/],
    ["V-representation\nbegin\n1 2 integer\n1 -1\nend", /^line 4: the value -1 .* negative/],
  ])("refusal %#: $1", (text, message) => {
    expect(refusal(() => parseProblem(text))).toMatch(message);
  });
});

describe("PORTA", () => {
  const inequalities = (rows: string): string => `DIM = 2\nINEQUALITIES_SECTION\n${rows}\nEND\n`;

  test("rows, among the other sections", () => {
    const text =
      "DIM=2\nCOMMENT\nvalid\nVALID\n2 2\nLOWER_BOUNDS\n0 0\n\nINEQUALITIES_SECTION\n" +
      "(  1) + x1     => 1\n(  2)    - 2x2 <= -3\nx2+x1 =< 16/2\n\nEND\nstrong validity table :\n";
    expect(parseProblem(text)).toEqual({
      problem: { set: triangle },
      notes: [expect.stringContaining("LOWER_BOUNDS")],
    });
  });

  test("an equation in thirds", () => {
    expect(setOf(inequalities("1/3x1-x2 == 2"))).toEqual({
      type: "polytope",
      A: [],
      b: [],
      equalities: { A: [[1, -3]], b: [6] },
    });
  });

  test.each<[string, number[], number]>([
    ["x1 - 1 <= 3 + x2 # one, two", [1, -1], 4],
    ["(floor) 2 <= x1", [-1, 0], -2],
    ["3x1 >= x1 + 1/2x2", [-2, 0.5], 0],
    ["x2 - 5 <= 0", [0, 1], 5],
    ["x1 <= 1e+2 - 1e-1x2", [1, 0.1], 100],
  ])("terms on either side: %s", (row, a, b) => {
    expect(setOf(inequalities(row))).toEqual({ type: "polytope", A: [a], b: [b] });
  });

  test("comments after the dimension, a section and a point", () => {
    const text = "DIM = 2 # tea, jam\nCONV_SECTION # buyers\n1 2 # Ann\nEND # done";
    expect(setOf(text)).toEqual({ type: "hull", points: [[1, 2]] });
  });

  test("points with padded fractions", () => {
    const text = "DIM = 2\n\nCONE_SECTION\n\nCONV_SECTION\n( 1)  1/ 4  3\n( 2) 11/10 0\nEND";
    expect(setOf(text)).toEqual({
      type: "hull",
      points: [
        [0.25, 3],
        [1.1, 0],
      ],
    });
  });

  test.each<[string, RegExp]>([
    [inequalities("x3 <= 1"), /^line 3: "x3" is not among x1 to x2/],
    [inequalities("x1 < 1"), /^line 3: expected one of/],
    [inequalities("x1 + 2 <= 5"), /"\+2" is not a term/],
    [inequalities("x1 <= # 1"), /nothing follows <=/],
    [inequalities("(1/2) x1 <= 1"), /is not a number/],
    [inequalities("x1 <= 1 2"), /a sign is missing/],
    [inequalities("x1 + x1 <= 1"), /twice/],
    ["DIM = 2\nCONV_SECTON\n1 1\nEND", /did you mean "CONV_SECTION"/],
    ["DIM = 2\nCONV_SECTION\n1 1 1\nEND", /^line 3: three numbers, but DIM is 2/],
    ["DIM = 2\nCONV_SECTION\n1 1\nCONE_SECTION\n0 1\nEND", /^line 5: .* ray/],
    ["DIM = 2\nCONV_SECTION\n1 1\n", /^line 3: .*no "END"/],
    ["DIM = 99999999999\nEND", /limit/],
  ])("refusal %#: $1", (text, message) => {
    expect(refusal(() => parseProblem(text))).toMatch(message);
  });
});
