import { expect, test } from "vitest";
import { close, jobOf } from "../../../src/api/plan.js";
import { unexplored } from "../../../src/bounds/bracket.js";
import { withGame } from "../../../src/game/open.js";
import {
  evaluate,
  parseProblem,
  readProblem,
  seededRandom,
  type Problem,
  type ReadOptions,
} from "../../../src/index.js";
import { sandbox } from "../../cli/run.js";

const csv = (rows: number[][]) => ["a,b", ...rows].join("\n");
const COLUMNS = { columns: ["a", "b"] };

async function covered(text: string, options: ReadOptions) {
  const { problem, buyers, notes } = await readProblem(text, options);
  const { sample } = await evaluate(problem, { options: [] }, { buyers, tolerance: 0.5 });
  return { problem, notes: notes.join(" "), leftOut: sample?.leftOut };
}

/** The seller's bound alone, with no comparison and no menu. */
const optimumOf = (problem: Problem) =>
  withGame(problem, {}, async (game) => {
    const job = jobOf(problem, game, { tolerance: 1e-5 });
    return Math.abs((await close(job, unexplored(job.referee))).seller.score);
  });

test.each<ReadOptions>([
  {},
  { as: "box" },
  { as: "points" },
  { objective: "regret" },
  { objective: "worst-revenue" },
])("under %o it does as well as any choice of five among seven", async (choice) => {
  const [random, options] = [seededRandom(11), { ...COLUMNS, ...choice }];
  const rows = Array.from({ length: 7 }, () => [0, 1].map(() => Number(Math.exp(3 * random()).toFixed(1))));
  const sense = choice.objective === "regret" ? -1 : 1;
  const scores = [];
  for (let i = 0; i < 7; i++)
    for (let k = 0; k < i; k++)
      scores.push(
        sense * (await optimumOf(parseProblem(csv(rows.toSpliced(i, 1).toSpliced(k, 1)), options).problem)),
      );
  const { problem, leftOut } = await covered(csv(rows), { ...options, cover: 5 / 7 });
  const best = Math.max(...scores);
  expect(leftOut?.length).toBeLessThanOrEqual(2);
  expect(sense * (await optimumOf(problem))).toBeGreaterThan(best - 1e-3 * Math.abs(best));
});

test("on one item it keeps the narrowest window of 180 among 200, on every run", async () => {
  const random = seededRandom(3);
  const values = Array.from({ length: 200 }, () => Number((1 / (0.01 + random()) + 3 * random()).toFixed(4)));
  const sorted = values.toSorted((a, b) => a - b);
  const narrowest = Math.min(...sorted.slice(0, 21).map((low, i) => sorted[i + 179] / low));
  const read = () => covered(["a", ...values].join("\n"), { cover: 0.9, as: "box" });
  const { problem, leftOut } = await read();
  expect(await optimumOf(problem)).toBeCloseTo(1 / (1 + Math.log(narrowest)), 4);
  expect(leftOut).toHaveLength(20);
  expect((await read()).leftOut).toEqual(leftOut);
});

test("it goes by weight, as it does by repeated rows", async () => {
  const text = "a,n\n1,3\n10,10\n12,5\n20,2\n";
  const options = { columns: ["a"], weights: "n" };
  expect((await covered(text, { ...options, cover: 0.9 })).leftOut).toEqual([3]);
  expect((await covered(text, { ...options, cover: 0.85 })).leftOut).toEqual([0]);
  const rows = [1, 1, 1, ...Array(10).fill(10), ...Array(5).fill(12), 20, 20];
  expect((await covered(["a", ...rows].join("\n"), { columns: ["a"], cover: 0.9 })).leftOut).toEqual([
    18, 19,
  ]);
});

test("those who value nothing use up the share first", async () => {
  const text = csv([
    [0, 0],
    [4, 5],
    [5, 4],
    [6, 6],
    [50, 60],
  ]);
  const read = (cover: number) => covered(text, { ...COLUMNS, cover });
  expect(await read(0.6)).toMatchObject({
    leftOut: [0, 4],
    notes: expect.stringMatching(/60 % .* 1 buyer: "line 6"/),
  });
  expect(await read(0.8)).toMatchObject({
    leftOut: [0],
    notes: expect.stringContaining("leaves nobody out"),
  });
  expect(await read(0.9)).toMatchObject({ leftOut: [0], notes: expect.stringContaining("Only 80 %") });
});

test("a known mean is that of those who stay", async () => {
  const { problem } = await covered("a\n0.1\n4\n5\n6\n", {
    columns: ["a"],
    cover: 0.75,
    objective: "worst-revenue",
  });
  expect(problem.mean).toEqual([5]);
});

test("the least share keeps a buyer who values something", async () => {
  const { leftOut } = await covered(
    csv([
      [0, 0],
      [1, 2],
      [3, 5],
    ]),
    { ...COLUMNS, cover: 1e-9, objective: "regret" },
  );
  expect([
    [0, 1],
    [0, 2],
  ]).toContainEqual(leftOut);
});

test("it is refused where it has no meaning, with the cause", async () => {
  const text = csv([
    [1, 2],
    [3, 5],
  ]);
  for (const cover of [0, -1, 95, NaN, "0.9" as unknown as number])
    await expect(readProblem(text, { cover })).rejects.toThrow(/--cover .* is not a share/);
  await expect(readProblem(text, { cover: 0.5, objective: "expected-revenue" })).rejects.toThrow(
    /averages over all/,
  );
  const json = '{ "set": { "type": "hull", "points": [[1], [2]] } }';
  await expect(readProblem(json, { cover: 0.5 })).rejects.toThrow("--cover applies to tables only");
  expect(() => parseProblem(text, { cover: 0.5 })).toThrow(/use readProblem/);
  expect(parseProblem(text, { cover: 1 })).toEqual(parseProblem(text));
});

test("the commands take it, and name the buyers", () => {
  const { run } = sandbox({
    "t.csv": "name,tea,jam\nAnn,4,5\nBo,6,4\nCy,5,7\nDi,7,6\nEd,90,80\n",
    "m.csv": "tea,jam,price\n1,1,4\n",
  });
  const solved = run("solve t.csv --cover 0.8 --options 1 --grid none --verbose");
  expect(solved.stderr).toMatch(/leaves out 1 buyer: "Ed"/);
  expect(solved.stdout).toMatch(/Left out .*: Ed\.\nBinding .*: Ann, Di\./);
  expect(run("evaluate t.csv m.csv --cover 0.8 --verbose").stdout).toMatch(
    /revenue is about 4\.00[^]*: Di\.[^]*Note/,
  );
  expect(JSON.parse(run("evaluate t.csv m.csv --json").stdout).sample).toMatchObject({
    buyers: 5,
    revenue: 4,
  });
  expect(run("export t.csv --cover 0.8 --as points")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('"Ed"'),
  });
  expect(run("solve --box 1:2 --cover 0.8").status).toBe(2);
});
