// Each answer is checked, then timed beside its baseline: `npm run bench -- [GROUP ...] [TABLE.csv ...]`.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { close, jobOf } from "../src/api/plan.js";
import { isClosed, unexplored } from "../src/bounds/bracket.js";
import { typesOf, solveGrid } from "../src/bounds/grid/solve.js";
import { Referee } from "../src/bounds/referee.js";
import { withGame } from "../src/game/open.js";
import { parseProblem, parseResult, randomPolytope, separableRatio, verify } from "../src/index.js";
import { allPairs, coldPair, coldRefinement, onePriceAtATime, revenueOf } from "./baselines.js";
import { buyers, grids, items, methods } from "./large.js";
import { command, row, show, timed, times, whole } from "./measure.js";
import { cappedBox, deepCuts, randomEllipsoid, skewedBuyers, surveyCsv } from "./problems.js";

const BOX = { set: { type: "box", lower: [2, 4], upper: [12, 12] } };
/** The box's grid LP by points per axis, from an all-pairs program on native HiGHS. */
const GRID_VALUES = { 15: 0.44390788, 21: 0.43958217, 41: 0.4344551 };
/** Seconds after which a baseline is stopped. */
const CAP = 120;

const near = (value, expected) => assert.ok(Math.abs(value - expected) < 1e-7, `${value} is not ${expected}`);

const gridTypes = (game, perAxis) => typesOf(game, { spacing: "uniform", perAxis });

/** The lazy grid LP with its bound proved. */
function lazyGrid(perAxis) {
  const work = async (game) => {
    const types = await gridTypes(game, perAxis);
    const solution = await solveGrid(game, types);
    return new Referee(BOX, game).types(types, solution).score;
  };
  return timed(
    () => withGame(BOX, {}, work),
    (value) => near(value, GRID_VALUES[perAxis]),
    3,
  );
}

async function fullGrid(perAxis, solver) {
  const types = await withGame(BOX, {}, (game) => gridTypes(game, perAxis));
  const run = await allPairs(
    types.map(({ point }) => point),
    solver,
    CAP,
  );
  if (run.status === "optimal") near(run.value, GRID_VALUES[perAxis]);
  return {
    ...run,
    text:
      run.status === "optimal"
        ? show(run.seconds)
        : run.status === "stopped"
          ? `stopped at ${show(run.seconds)}`
          : run.status,
  };
}

/** The proved bracket alone, from the problem on. */
function bracket(problem, count) {
  const work = async (game) => {
    const job = jobOf(problem, game, {});
    const proved = await close(job, unexplored(job.referee));
    return { proved, isClosed: isClosed(job, proved), top: game.set.top, low: game.set.low };
  };
  return timed(
    () => withGame(problem, {}, work),
    (answer) => assert.ok(answer.isClosed),
    count,
  );
}

const overlaps = ({ seller, nature }, lower, upper) =>
  assert.ok(seller.score <= upper + 1e-8 && lower <= nature.score + 1e-8);

/** A whole `solve` command whose result must verify and, unless it is cut short, close. */
function solveCommand(input, flags, count) {
  const check = (text) => {
    const result = parseResult(text);
    assert.ok(verify(result).valid && (flags.includes("--time-limit") || result.status === "optimal"));
  };
  return command(
    ["solve", "-", "--json", ...flags],
    typeof input === "string" ? input : JSON.stringify(input),
    check,
    count,
  );
}

const words = process.argv.slice(2);
/** Tables of the user's, for `buyers`. The price list takes the first 300 buyers of the first. */
const tables = words.filter((word) => word.endsWith(".csv"));
const buyersIn = (table) => parseProblem(readFileSync(table)).buyers.values;

const GROUPS = {
  async grid() {
    const [ours21, all21] = [await lazyGrid(21), await fullGrid(21, "highs")];
    const over = (run) => (run.status === "stopped" ? "over " : "");
    row(
      "grid LP, 21×21",
      show(ours21.seconds),
      `all pairs: ${all21.text}`,
      `${over(all21)}${times(all21.seconds / ours21.seconds)} faster`,
      "200×",
      all21.seconds >= 200 * ours21.seconds,
    );
    const [ours41, all15] = [await lazyGrid(41), await fullGrid(15, "highs")];
    row(
      "grid LP, 41×41",
      show(ours41.seconds),
      `all pairs at 15×15: ${all15.text}`,
      `${times(all15.seconds / ours41.seconds)} faster`,
      "less time",
      ours41.seconds < all15.seconds,
    );
    const ours15 = await lazyGrid(15);
    for (const solver of ["glpk", "jslp"]) {
      const all = await fullGrid(15, solver);
      const ran = ["optimal", "stopped"].includes(all.status);
      row(
        "grid LP, 15×15",
        show(ours15.seconds),
        `all pairs in ${solver}: ${all.text}`,
        ran ? `${over(all)}${times(all.seconds / ours15.seconds)} faster` : "",
        "",
      );
    }
    const two = await bracket(BOX);
    overlaps(two.answer.proved, separableRatio(BOX.set), separableRatio(BOX.set));
    row(
      "2 items to 1e-6",
      show(two.seconds),
      `all pairs at 15×15: ${all15.text}`,
      `${times(all15.seconds / two.seconds)} faster`,
      "200×",
      all15.seconds >= 200 * two.seconds,
    );
  },

  async ladder() {
    for (const items of [2, 10, 20]) {
      const problem = randomPolytope(items, 1);
      const ours = await bracket(problem, items < 20 ? 5 : 1);
      const { proved, top, low } = ours.answer;
      if (items === 10) {
        const cold = await timed(
          () => coldRefinement(problem, top, low, 1e-6),
          ({ lower, upper }) => overlaps(proved, lower, upper),
          1,
        );
        row(
          "10 items to 1e-6",
          show(ours.seconds),
          `plain cold refinement: ${show(cold.seconds)}`,
          `${times(cold.seconds / ours.seconds)} faster`,
          "4×",
          cold.seconds >= 4 * ours.seconds,
        );
      }
      const knots = [proved.seller, proved.nature].map(({ strategy }) => strategy.knots);
      const last = await timed(
        () => coldPair(problem, top, ...knots),
        ([seller, nature]) => overlaps(proved, seller.value, nature.value),
        items < 20 ? 5 : 1,
      );
      row(
        `all refinement, ${items} items`,
        show(ours.seconds),
        `its last two LPs, cold: ${show(last.seconds)}`,
        `${times(ours.seconds / last.seconds)} as long`,
        "at most 3×",
        ours.seconds <= 3 * last.seconds,
      );
    }
  },

  size() {
    for (const [name, problem, tolerance] of [
      ["20 items, 40 cuts", randomPolytope(20, 1, 40), "1e-6"],
      ["50 items, 50 cuts", randomPolytope(50, 1, 50), "1e-4"],
      ["10-item ellipsoid", randomEllipsoid(10), "1e-4"],
    ]) {
      const run = solveCommand(problem, ["--tolerance", tolerance], 1);
      row(
        `command: ${name} to ${tolerance}`,
        whole(run),
        "",
        "",
        "60 s, 1 GiB",
        run.seconds < 60 && run.mebibytes < 1024,
      );
    }
    const [few, many] = [20, 200].map((items) => solveCommand(cappedBox(items), ["--tolerance", "1e-3"]));
    row(
      "command: 200 items, sparse, to 1e-3",
      whole(many),
      `20 items: ${whole(few)}`,
      `${times(many.seconds / few.seconds)} as long`,
      "at most 30×",
      many.seconds <= 30 * few.seconds,
    );
    const [small, large] = [10_000, 100_000].map((rows) =>
      solveCommand(surveyCsv(rows), ["--format", "csv"]),
    );
    const growth = [large.seconds / small.seconds, large.mebibytes / small.mebibytes];
    row(
      "command: hull of a 100,000-row CSV",
      whole(large),
      `10,000 rows: ${whole(small)}`,
      `${times(growth[0])} as long, ${times(growth[1])} the memory`,
      "about 10×",
      Math.max(...growth) <= 10,
    );
  },

  buyers: () => buyers(tables.map(buyersIn)),
  grids,
  items,
  methods,

  async response() {
    const bare = await timed(
      () => spawnSync(process.execPath, ["-e", "0"]),
      ({ status }) => assert.equal(status, 0),
      9,
    );
    const box = command(["solve", "--box", "2:12,4:12"], "", (text) => assert.match(text, /0\.429246/), 9);
    const ratio = box.seconds / bare.seconds;
    row(
      "command: solve --box 2:12,4:12",
      whole(box),
      `node -e 0: ${show(bare.seconds)}`,
      `${times(ratio)} as long`,
      "7×",
      ratio <= 7,
    );
    for (const items of [2, 3]) {
      const run = solveCommand(randomPolytope(items, 1), [], 5);
      row(`command: ${items} items, defaults`, whole(run), "", "", "about 1 s", run.seconds < 1.25);
    }
    for (const [name, problem, flags] of [
      ["50 items", randomPolytope(50, 1, 50), []],
      ["200 items, 400 dense cuts", randomPolytope(200, 1), []],
      ["1,000 items, sparse", cappedBox(1000), []],
      ["a 140×140 grid", BOX, ["--grid", "uniform:140"]],
      ["100 items, deep cuts", deepCuts(100), []],
      ["5,000 buyers", { set: { type: "points", points: skewedBuyers(5_000) } }, []],
      ["50,000 buyers", { set: { type: "points", points: skewedBuyers(50_000) } }, []],
    ]) {
      const run = solveCommand(problem, ["--time-limit", "3", ...flags], 1);
      row(`command: --time-limit 3, ${name}`, whole(run), "", "", "3.8 s", run.seconds <= 3.8);
    }
  },

  async list() {
    const some = tables[0] ? buyersIn(tables[0]).slice(0, 300) : skewedBuyers(300);
    const input = [some[0].map((_, j) => `item_${j}`), ...some].join("\n");
    const flags = ["solve", "-", "--format", "csv", "--objective", "expected-revenue", "--json"];
    let revenue;
    const ours = command([...flags, "--deterministic", "--round", "0.5"], input, (text) => {
      const result = parseResult(text);
      assert.ok(verify(result).valid && result.menu.options.every(({ price }) => price % 0.5 === 0));
      revenue = revenueOf(some, result.menu.options);
      near(result.menu.guarantee, revenue);
    });
    const plain = onePriceAtATime(some, 0.5);
    row(
      "price list for 300 buyers, revenue",
      revenue.toFixed(3),
      `one price at a time: ${plain.toFixed(3)}`,
      `${(revenue / plain).toFixed(4)}× as much`,
      "no less",
      revenue >= plain - 1e-9,
    );
    const bound = command([...flags, "--method", "grid", "--options", "300"], input, (text) =>
      assert.ok(parseResult(text).status === "optimal" && parseResult(text).optimum.upper >= revenue),
    );
    row(
      "command: that price list",
      whole(ours),
      `its bracket alone: ${whole(bound)}`,
      `${times(ours.seconds / bound.seconds)} as long`,
      "10 s",
      ours.seconds < 10,
    );
  },

  sweep() {
    let first;
    const check = (text) => assert.equal(text, (first ??= text));
    const [one, two] = ["1", "2"].map((workers) =>
      command(
        [
          "sweep",
          "--random",
          "600",
          "--items",
          "4:8",
          "--seed",
          "1",
          "--compare",
          "none",
          "--workers",
          workers,
        ],
        "",
        check,
        1,
      ),
    );
    row(
      "command: a sweep of 600, two workers",
      whole(two),
      `one worker: ${whole(one)}`,
      `${times(one.seconds / two.seconds)} faster`,
      "1.85×",
      one.seconds >= 1.85 * two.seconds,
    );
  },
};

const named = words.filter((word) => !tables.includes(word));
const chosen = named.length > 0 ? named : Object.keys(GROUPS);
for (const name of chosen)
  assert.ok(name in GROUPS, `${name} is not one of ${Object.keys(GROUPS).join(", ")}`);
console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
console.log("| work | ours | baseline | measured | target | |\n|---|---|---|---|---|---|");
for (const name of chosen) await GROUPS[name]();
