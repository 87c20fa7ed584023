import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/**
 * A new process spends most of a small solve on warming up. So this puts two commands in `folder`, `maximin-menu` and
 * `warm-node`, that have the built command or a module run in one lasting process. It gives the way to stop that.
 */
export async function startHost(folder: string, main: string): Promise<() => Promise<void>> {
  const socket = join(folder, "socket");
  const node = `exec "${process.execPath}"`;
  const client = `${node} "${beside("client.js")}" "${socket}"`;
  const scripts = {
    // Standard input, files that stand for it or for the output, and worker threads need a process of their own.
    "maximin-menu": `case " $* " in *" - "* | *" /dev/"* | " sweep "*) ${node} "${main}" "$@" ;; esac\n${client} "${main}" "$@"`,
    "warm-node": `${client} "$@"`,
  };
  for (const [name, script] of Object.entries(scripts))
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const host = spawn(process.execPath, [beside("host.js"), socket], { stdio: ["pipe", "pipe", "inherit"] });
  await once(host.stdout, "data");
  return async () => {
    host.stdin.end();
    if (host.exitCode === null) await once(host, "exit");
  };
}
