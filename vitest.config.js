import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** These replace a module, or exhaust or measure memory, so each needs a process of its own. */
const ALONE = [
  "test/formats/tables/workbook.test.ts",
  "test/lp/conformance.test.ts",
  "test/lp/highs.test.ts",
];

/** Files that are short to read and long to run. */
const SLOW =
  /test\/(docs\/examples|api\/(properties|comparison|far-apart|worst-case)|cli\/[\w-]+|lp\/conformance)\.test/;

/** A fresh clone has no earlier timings, so this starts the slow files first, and no worker is left to run one alone. */
class SlowFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId, project }) => 2 * Number(project.config.isolate) + Number(SLOW.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(b) - rank(a));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: SlowFirst },
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // A shared process loads the source and warms up HiGHS once, and not once per file.
      {
        extends: true,
        test: { name: "shared", include: ["test/**/*.test.ts"], exclude: ALONE, isolate: false },
      },
      { extends: true, test: { name: "alone", include: ALONE } },
    ],
  },
});
