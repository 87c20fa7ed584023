import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

/** The built command, which `npm test` compiles first. */
const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** The optimal ratio for one item. */
export const oneItem = (lower: number, upper: number): number => 1 / (1 + Math.log(upper / lower));

/** A folder with these files, for one test, and ways to run the command in it. Arguments are split at spaces. */
export function sandbox(files: Record<string, string> = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "maximin-menu-test-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name: string) => join(cwd, name);
  const write = (name: string, text: string) => writeFileSync(path(name), text);
  for (const [name, text] of Object.entries(files)) write(name, text);
  const options = { cwd, encoding: "utf8", env: { ...process.env, TMPDIR: cwd, MAIN } } as const;
  return {
    path,
    write,
    read: (name: string) => readFileSync(path(name), "utf8"),
    list: () => readdirSync(cwd).sort(),
    run: (line: string, input = "") =>
      spawnSync(process.execPath, [MAIN, ...line.split(" ")], { ...options, input }),
    /** A shell script, in which `cli` is the command, `$0` is Node and `$MAIN` is the command's file. */
    shell: (script: string) =>
      spawnSync("sh", ["-c", `cli() { "$0" "${MAIN}" "$@"; }; ${script}`, process.execPath], options),
    /** The command on a terminal, which util-linux's `script` provides. */
    onTerminal: (line: string) =>
      spawnSync("script", ["-qec", `"${process.execPath}" "${MAIN}" ${line}`, "/dev/null"], options),
    start(line: string) {
      const child = spawn(process.execPath, [MAIN, ...line.split(" ")], options);
      onTestFinished(() => void child.kill("SIGKILL"));
      return { child, status: once(child, "close").then(([status]) => status as number | null) };
    },
  };
}
