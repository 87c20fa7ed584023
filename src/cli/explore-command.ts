import { once } from "node:events";
import { cpSync, existsSync, readdirSync } from "node:fs";
import { InputError } from "../base/errors.js";
import { editable } from "../formats/problem.js";
import { explorerDirectory, serveExplorer } from "./explore.js";
import { messageOf, OutputError } from "./failure.js";
import type { ProblemFlags } from "./flags.js";
import { givenByFlag, readProblem } from "./input.js";
import { interruption, print, tell } from "./terminal.js";

type Flags = ProblemFlags & { readonly port?: number; readonly copyTo?: string };

function copyExplorer(folder: string): void {
  try {
    // The page's index.html must not replace that of someone's site.
    if (existsSync(folder) && readdirSync(folder).length > 0) throw new InputError("the folder is not empty");
    cpSync(explorerDirectory(), folder, { recursive: true });
  } catch (error) {
    const Failure = error instanceof InputError ? InputError : OutputError;
    throw new Failure(`--copy-to ${folder}: ${messageOf(error)}`);
  }
  tell(`copied the explorer to ${folder}; any static host can serve it`);
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  if (flags.copyTo !== undefined) {
    if (file !== undefined) throw new InputError(`--copy-to copies the page alone, without ${file}`);
    copyExplorer(flags.copyTo);
    return;
  }
  const source = file !== undefined || givenByFlag(flags) ? await readProblem(file, flags) : undefined;
  const server = await serveExplorer({ problem: source && editable(source), port: flags.port });
  const stopped = once(interruption(), "abort");
  print(`${server.url}\n`);
  tell("open that address in a browser; Ctrl-C stops the server");
  await stopped;
  await server.close();
}
