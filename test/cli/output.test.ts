import { chmodSync, lstatSync, mkdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { sandbox } from "./run.js";

const BOX = '{ "set": { "type": "box", "lower": [1], "upper": [4] } }';

it.each([
  ["--out missing/result.json", /folder missing does not exist/],
  ["--out .", /is a folder/],
  ["--menu ./box.json", /is the input file/],
  ["--out same --menu ./same", /--out goes there too/],
  ["--json --menu -", /both go to standard output/],
])("refuses %s before solving", (flags, message) => {
  const { run, read, list } = sandbox({ "box.json": BOX });
  expect(run(`solve box.json ${flags}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect([list(), read("box.json")]).toEqual([["box.json"], BOX]);
});

describe.skipIf(process.platform === "win32")("on a POSIX system", () => {
  it("writes through links, and keeps a file's permissions", () => {
    const { run, read, path, list } = sandbox({ "old.json": "old" });
    chmodSync(path("old.json"), 0o600);
    symlinkSync("old.json", path("link.json"));
    symlinkSync("new.csv", path("dangling.csv"));
    expect(run("solve --box 1:4 --out link.json --menu dangling.csv").status).toBe(0);
    expect(lstatSync(path("link.json")).isSymbolicLink()).toBe(true);
    expect(statSync(path("old.json")).mode & 0o777).toBe(0o600);
    expect(JSON.parse(read("old.json")).format).toBe(1);
    expect(list()).toEqual(["dangling.csv", "link.json", "new.csv", "old.json"]);
  });

  it("appends through /dev/stdout, with no summary mixed in", () => {
    const { shell, read } = sandbox({ log: "before\n" });
    shell("cli solve --box 1:4 --options 1 --menu /dev/stdout >> log");
    expect(read("log")).toMatch(/^before\nitem 1,price\n[\d.,]+\n$/);
  });

  it("keeps the old file and the new result when there is no room for it", () => {
    const { shell, read, list } = sandbox({ "result.json": "old" });
    const { status, stdout, stderr } = shell("ulimit -f 1; cli solve --box 1:4 --out result.json");
    expect([status, read("result.json"), list()]).toEqual([1, "old", ["result.json"]]);
    expect(stderr).toMatch(/result\.json: cannot be written: file too large; it is on standard output/);
    expect(stdout).toMatch(/"format": 1[^]*Optimal ratio/);
  });

  it("fails when there is no room for standard output", () => {
    const { status, stderr } = sandbox().shell("ulimit -f 1; cli solve --box 1:4 --json > result.json");
    expect([status, stderr]).toEqual([1, "maximin-menu: cannot write to standard output: file too large\n"]);
  });

  it("refuses a read-only folder", () => {
    const { shell, path } = sandbox();
    mkdirSync(path("locked"), { mode: 0o500 });
    // Root may write anywhere, until it gives that right up.
    const asUser =
      process.getuid() === 0 ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override" : "";
    const { stderr } = shell(`${asUser} "$0" "$MAIN" solve --box 1:4 --out locked/result.json`);
    expect(stderr).toMatch(/result\.json: cannot be written: permission denied/);
  });

  it("ends quietly when the reader has left, with its files written", async () => {
    const { start, read } = sandbox();
    const { child, status } = start("solve --box 1:4 --out result.json");
    child.stdout.destroy();
    expect((await child.stderr.toArray()).join("")).toBe("");
    expect([await status, JSON.parse(read("result.json")).status]).toEqual([0, "optimal"]);
  });
});
