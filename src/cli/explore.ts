import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../base/errors.js";
import { formatProblem } from "../formats/problem.js";
import type { ProblemInput } from "../model/problem/written.js";

const HOST = "127.0.0.1";

/** Only these are served, from memory, so no request ever names a path on the disk. */
const TYPES = {
  "index.html": "text/html; charset=utf-8",
  "explorer.css": "text/css; charset=utf-8",
  "main.js": "text/javascript; charset=utf-8",
  "worker.js": "text/javascript; charset=utf-8",
  "highs.wasm": "application/wasm",
  "catalogue.json": "application/json",
  "problem.json": "application/json",
  "licences.txt": "text/plain; charset=utf-8",
};

type Files = ReadonlyMap<string, { readonly type: string; readonly body: Buffer }>;

export interface ExplorerOptions {
  /** The problem that the page opens with. */
  readonly problem?: ProblemInput;
  /** The default is any free port. */
  readonly port?: number;
  /** The built explorer. The default is the package's own. */
  readonly directory?: string;
}

/** The explorer's static files, which any host can serve. */
export function explorerDirectory(): string {
  return fileURLToPath(new URL("../../dist/explorer", import.meta.url));
}

async function readFiles({ problem, directory = explorerDirectory() }: ExplorerOptions): Promise<Files> {
  const entries = Object.entries(TYPES).map(async ([name, type]) => {
    if (problem && name === "problem.json")
      return [`/${name}`, { type, body: Buffer.from(formatProblem(problem)) }] as const;
    const path = join(directory, name);
    try {
      return [`/${name}`, { type, body: await readFile(path) }] as const;
    } catch (cause) {
      throw new InputError(`${path}: the explorer's file cannot be read; "npm run build" makes it`, {
        cause,
      });
    }
  });
  return new Map(await Promise.all(entries));
}

function respond(
  files: Files,
  { method, url = "/", headers }: IncomingMessage,
  response: ServerResponse,
): void {
  const refuse = (status: number, reason: string) =>
    response.writeHead(status, { "content-type": "text/plain", allow: "GET, HEAD" }).end(`${reason}\n`);
  const [path] = url.split("?");
  const file = files.get(path === "/" ? "/index.html" : path);
  // A site that points its own name at this machine could otherwise read the user's problem.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? ""))
    refuse(403, `Open this page as ${HOST}.`);
  else if (method !== "GET" && method !== "HEAD") refuse(405, "The explorer is read-only.");
  else if (!file) refuse(404, "Not found.");
  else {
    response.writeHead(200, {
      "content-type": file.type,
      "content-length": file.body.length,
      "cache-control": "no-store",
      "x-content-type-options": "nosniff",
    });
    response.end(file.body);
  }
}

/** Serves the explorer on the loopback address until it is closed. */
export async function serveExplorer(
  options: ExplorerOptions = {},
): Promise<{ url: string; close(): Promise<void> }> {
  const { port = 0 } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`--port: expected a whole number from 0 to 65535, found ${port}`);
  const files = await readFiles(options);
  const server = createServer((request, response) => {
    respond(files, request, response);
  });
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw cause;
    const reason = code === "EACCES" ? "needs privileges" : "is in use";
    throw new InputError(`--port: port ${port} ${reason}; choose another, or 0 for any free one`, { cause });
  }
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => {
          resolve();
        });
        server.closeAllConnections();
      }),
  };
}
