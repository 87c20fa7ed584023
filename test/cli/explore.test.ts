import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request, type RequestOptions } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { InputError } from "../../src/base/errors.js";
import { explorerDirectory, serveExplorer } from "../../src/cli/explore.js";

const root = mkdtempSync(join(tmpdir(), "explore-"));
const directory = join(root, "explorer");
const problem = { name: "Mine", set: { type: "box", lower: [1], upper: [4] } } as const;
let server: Awaited<ReturnType<typeof serveExplorer>>;

beforeAll(async () => {
  execFileSync(process.execPath, ["scripts/build-web.js", directory]);
  for (const place of [root, directory]) writeFileSync(join(place, "notes.txt"), "not the explorer's");
  server = await serveExplorer({ directory, problem });
});
afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true });
});

/** Unlike `fetch`, this sends the path and the host as they are written. */
function statusOf(options: RequestOptions): Promise<number | undefined> {
  return new Promise((done, fail) => {
    request(server.url, options, (response) => done(response.resume().statusCode))
      .on("error", fail)
      .end();
  });
}

test("it serves the page, what the page links to, and the given problem on the loopback address", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await (await fetch(server.url)).text();
  const links = [...page.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(([, link]) => link);
  expect(links.sort()).toEqual(["explorer.css", "licences.txt", "main.js"]);
  for (const link of links) expect(await statusOf({ path: `/${link}?fresh` })).toBe(200);
  const wasm = await fetch(`${server.url}highs.wasm`, { method: "HEAD" });
  expect(wasm.headers.get("content-type")).toBe("application/wasm");
  expect(await (await fetch(`${server.url}problem.json`)).json()).toEqual(problem);
});

test.each(["/notes.txt", "/../notes.txt", "/%2e%2e/notes.txt", "/%", "//"])(
  "%s is not served",
  async (path) => {
    expect(await statusOf({ path })).toBe(404);
  },
);

test("other methods and other host names are refused", async () => {
  expect(await statusOf({ method: "POST" })).toBe(405);
  expect(await statusOf({ headers: { host: "elsewhere.invalid" } })).toBe(403);
});

test("a busy port, a bad port and a missing build are input errors", async () => {
  const port = Number(new URL(server.url).port);
  await expect(serveExplorer({ directory, port })).rejects.toThrow(InputError);
  await expect(serveExplorer({ directory, port })).rejects.toThrow(`port ${port} is in use`);
  await expect(serveExplorer({ directory, port: 70000 })).rejects.toThrow("found 70000");
  await expect(serveExplorer({ directory: root })).rejects.toThrow("npm run build");
});

test("the default directory is where the build writes", () => {
  expect(explorerDirectory()).toBe(resolve("dist/explorer"));
});
