// A Vitest reporter that fails a run in which any test was left out. `.ci/run` installs all that the tests need.
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap(({ children }) => [...children.allTests("skipped")]);
    if (skipped.length === 0) return;
    const names = skipped.map(({ module, fullName }) => `  ${module.relativeModuleId} > ${fullName}`);
    console.error(`No test may be skipped here, but these were:\n${names.join("\n")}`);
    process.exitCode = 1;
  }
}
