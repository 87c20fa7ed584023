// The property tests on many more problems: `npm run campaign -- [COUNT] [FIRST_SEED] [ordinary|extreme|wider|beliefs]`.
import { examineBeliefs } from "../test/api/belief-problems.js";
import { examineExtreme } from "../test/api/extreme-problems.js";
import { examine } from "../test/api/invariants.js";
import { examineWider } from "../test/api/wider-problems.js";

const [count = 5000, first = 1] = process.argv.slice(2, 4).map(Number);
const family = { ordinary: examine, extreme: examineExtreme, wider: examineWider, beliefs: examineBeliefs }[
  process.argv[4] ?? "ordinary"
];
const tally = {};

for (let seed = first; seed < first + count; seed++) {
  const started = performance.now();
  const { kind, result, faults, refused, mayStayOpen } = await family(seed).catch((error) => ({
    kind: "error",
    faults: [String(error)],
  }));
  const row = (tally[kind] ??= { problems: 0, closed: 0, refused: 0, faulty: 0, seconds: 0 });
  row.problems++;
  row.closed += Number(result?.status === "optimal");
  row.refused += Number(refused === true);
  row.faulty += Number(faults.length > 0);
  row.seconds += (performance.now() - started) / 1000;
  const width =
    result?.status === "open" && !mayStayOpen
      ? [
          `open at ${((result.optimum.upper - result.optimum.lower) / result.tolerance).toPrecision(2)} times the tolerance`,
        ]
      : [];
  const remarks = [
    ...faults,
    ...width,
    ...(result?.notes ?? []).filter((note) => !note.startsWith("Rounded")),
  ];
  if (remarks.length > 0)
    console.log(`seed ${seed} (${kind}, ${result?.problem.objective ?? "ratio"}): ${remarks.join("; ")}`);
}

const rows = Object.values(tally);
const sum = (field) => rows.reduce((total, row) => total + row[field], 0);
for (const row of rows) row.seconds = Math.round(row.seconds);
console.table(tally);
console.log(
  `${sum("closed")} of ${count} closed, and ${sum("refused")} were refused; ${sum("faulty")} broke a property.`,
);
process.exitCode = sum("faulty") > 0 ? 1 : 0;
