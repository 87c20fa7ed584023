import { defineConfig } from "vitest/config";

/** These replace a module, or exhaust or measure memory, so each needs a process of its own. */
const ALONE = [
  "test/formats/tables/workbook.test.ts",
  "test/lp/conformance.test.ts",
  "test/lp/highs.test.ts",
];

export default defineConfig({
  test: {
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
