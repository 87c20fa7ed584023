import { describe, expect, test } from "vitest";
import { parseProblem } from "../../../src/formats/problem.js";
import { refusal } from "../refusal.js";

const CORNERS = "1 1 2\n1 6 2\n1 1 7\n";
const hull = {
  type: "hull",
  points: [
    [1, 2],
    [6, 2],
    [1, 7],
  ],
};
const OPENING = "V-representation\nbegin\n***** 3 rational\n";
const TOTALS = "*Totals: vertices=3 rays=0 bases=3\n*Dictionary Cache: max size= 2 Tree Depth= 2\n";

const output = (before: string, after = "", rows = CORNERS) => `${before}\n${OPENING}${rows}end\n${after}`;
const setOf = (text: string, fileName?: string) => parseProblem(text, { fileName }).problem.set;

describe("a whole run of lrs or redund", () => {
  test.each([
    ["slacks", output("", TOTALS, CORNERS.replace(/^1/gm, "slack ineq: 2 \n1"))],
    [
      "a checkpoint",
      output("", "", `lrs_lib: State #0: (x)\nrestart 1 0 1 0 2 3\nintegervertices 1\n${CORNERS}`),
    ],
    ["room under maxoutput", output("*maxoutput 4", "*Maximum number of output lines = 4")],
    ["room under maxdepth", output("*maxdepth 3", `*Tree truncated at depth 3\n${TOTALS}`)],
    ["room under maxcobases", output("*maxcobases 4", TOTALS)],
    ["mindepth 0", output("*mindepth 0", TOTALS)],
    ["joined parts", output("", TOTALS, `1 1 2\n*restart V#1 R#0\n1 6 2\n1 1 7\n`)],
    ["a list of redundant rows", output("", "* 3 redundant row(s) found:\n 2 4\n 6\n")],
    ["options switched off", `*maxdepth 1\nV-representation\nbegin\n3 3 integer\n${CORNERS}end\n*truncate`],
    ["a partial run after it", output("", TOTALS) + output("*truncate", "*Tree truncated at depth 1")],
  ])("with %s", (_, text) => {
    expect(setOf(text)).toEqual(hull);
  });

  test("only the last attempt counts after an overflow", () => {
    expect(parseProblem(`${OPENING}1 9 9\nname\n${OPENING}${output("name", TOTALS)}`)).toEqual({
      problem: { set: hull },
      notes: [expect.stringMatching(/started again on line 11/)],
    });
  });

  test("linearities are not counted as facets", () => {
    const text = "linearity 1 1\nbegin\n***** 3 rational\n-4 1 1\n3 -1 0\n3 0 -1\nend\n";
    expect(setOf(`*maxoutput 3\n${text}*Totals: facets=2`)).toMatchObject({ b: [3, 3] });
    expect(refusal(() => parseProblem(`${text}*Totals: facets=3`))).toMatch(/counted three rows/);
  });
});

test.each<[string, RegExp]>([
  [output("*maxoutput 3"), /^line 1: lrs was stopped by "maxoutput" after three rows/],
  [output("", "*Maximum number of output lines = 3").replace("*****", "3"), /stopped by "maxoutput"/],
  [output("*maxdepth 2", TOTALS), /stopped by "maxdepth"/],
  [output("", "*Tree truncated at depth 9"), /stopped by "maxdepth"/],
  [output("*maxcobases 3", TOTALS), /stopped by "maxcobases"/],
  [output("*mindepth 1", TOTALS), /stopped by "mindepth"/],
  [output("*truncate", TOTALS), /stopped by "truncate"/],
  [output("*Upper bound on objective function: 8", TOTALS), /stopped by "bound"/],
  [output("*countonly", TOTALS, ""), /stopped by "countonly"/],
  [output("*lrs:lrslib", TOTALS, "1 1 2\n1 1\n6 2\n1 1 7\n"), /^line 6: two numbers .*"2>&1"/],
  [output("", TOTALS, `slack ineq:\n1 2 3\n${CORNERS}`), /counted three rows, but the file has 4/],
  [output("*Voronoi Diagram"), /Voronoi diagram/],
  [output("*Complete enumeration may not have been produced"), /rows may be missing/],
  [output("", "No feasible solution", ""), /the set is empty/],
  [output("", TOTALS, "1 1 2\n"), /^line 7: lrs counted three rows, but the file has one row/],
  [output("*restart V#2 R#0", TOTALS, "1 1 2\n"), /^line 1: lrs was stopped and restarted/],
  [`*lrs:lrslib v.7\n*restart V#2 R#0\n1 1 2\nend\n`, /^line 2: lrs was stopped and restarted/],
  [`${OPENING}${CORNERS}lrs_lib: checkpoint finished`, /no "end" after the rows; lrs was stopped/],
  [`begin\n3 3 integer\n1 1 2\n${output("")}`, /^line 6: another "begin"/],
  [output("", "", "1 1 2\n0 1 0 * 1 1 2\n"), /second row is a ray/],
  [output("", "* no redundant row\n1 9 9"), /stands after "end"/],
])("a partial or foreign run is refused %#: $1", (text, message) => {
  expect(refusal(() => parseProblem(text))).toMatch(message);
});

describe("what stands before begin", () => {
  const rows = "begin\n2 2 integer\n1 2\n1 3\nend\n";

  test.each([
    ["Hull of the survey", "polytope"],
    ["hull of the survey H-representation", "polytope"],
    ["Begin with the prices\nLinearity is assumed", "polytope"],
    ["H-representation\nmade from a V-representation", "polytope"],
    ["hull", "hull"],
    ["survey V-representation", "hull"],
  ])("%j gives a %s", (title, type) => {
    expect(setOf(`${title}\n${rows}`).type).toBe(type);
  });

  test("a title that overrules the extension gets a note", () => {
    expect(parseProblem(`survey H-representation\n${rows}`, { fileName: "a.ext" }).notes).toEqual([
      expect.stringMatching(/as inequalities, since line 1/),
    ]);
  });

  test.each(["linearity 2, 1, 2", "equality 2,1,2", "partial_enum 2 1 , 2"])("%s", (option) => {
    expect(setOf(`${option}\n${rows}`)).toMatchObject({ b: [], equalities: { b: [1, 1] } });
  });

  test("a second polyhedron's linearity is not the first one's", () => {
    expect(setOf(`${rows}H-representation\nlinearity 1 1\n${rows}`)).not.toHaveProperty("equalities");
  });
});
