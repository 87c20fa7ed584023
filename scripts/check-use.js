// What must work in a folder where the package was just installed.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "esbuild";
import { build as buildWithVite, createServer, preview } from "vite";
import { launchChromium } from "../test/browser/chromium.ts";

/** The optimum for one item worth 1 to 4. */
const OPTIMUM = 1 / (1 + Math.log(4));

const CONSUMER = `
import { parseProblem, solve, verify, type Problem, type Result } from "maximin-menu";

const { problem } = parseProblem('{ "set": { "type": "box", "lower": [1], "upper": [4] } }');
const result: Result = await solve(problem);
if (!verify(result).valid) throw new Error("the result does not verify");
console.log(JSON.stringify(result.optimum));

// @ts-expect-error The types are real ones, so they refuse a set that does not exist.
export const wrong: Problem = { set: { type: "cube" } };
`;

const binary = (folder) => join(folder, "node_modules/.bin/maximin-menu");
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });

function assertOptimum({ lower, upper }) {
  assert(lower <= OPTIMUM && OPTIMUM <= upper && upper - lower <= 1e-6, `[${lower}, ${upper}] is wrong`);
}

export function checkCommand(folder) {
  const command = (line) => run(folder, binary(folder), ...line.split(" "));
  assert.match(command("examples"), /streaming-bundle/);
  assertOptimum(
    JSON.parse(command("solve --example one-item --json --out result.json --report report.html")).optimum,
  );
  assert(existsSync(join(folder, "report.html")));
  assert.match(command("verify result.json"), /Verified/);
  const [, lower, upper] = command("sweep --box 1:2 --vary set.upper.0=4:8:2")
    .split("\n")[1]
    .split(",")
    .map(Number);
  assertOptimum({ lower, upper });
  assert.throws(
    () => execFileSync(binary(folder), ["solve", "--box", "1:4", "--solver", "glpk"], { stdio: "pipe" }),
    /npm install glpk\.js/,
  );
  command("explore --copy-to site");
  assert(existsSync(join(folder, "site/index.html")));
}

export async function checkExplorer(folder) {
  const server = spawn(binary(folder), ["explore", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(server, "close");
  try {
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    assert.match(url, /^http:\/\/127\.0\.0\.1:\d+/);
    const page = await (await fetch(url)).text();
    const script = new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url);
    assert.equal(script.origin, new URL(url).origin);
    assert((await (await fetch(script)).text()).length > 1000);
  } finally {
    server.kill();
    await closed;
  }
}

/** What a script logs in Chromium. Every request is answered from the folder. */
async function logInBrowser(folder, script) {
  writeFileSync(join(folder, "index.html"), "<!doctype html>");
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.route("**", (route) => route.fulfill({ path: join(folder, basename(route.request().url())) }));
    await page.goto("http://localhost/index.html");
    return await page.evaluate(async (url) => {
      let logged;
      console.log = (line) => (logged = line);
      await import(url);
      return logged;
    }, `/${script}`);
  } finally {
    await browser.close();
  }
}

export async function checkLibrary(folder) {
  const node = (...args) => run(folder, process.execPath, ...args);
  writeFileSync(join(folder, "consumer.ts"), CONSUMER);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  node(tsc, "consumer.ts", "--strict", "--target", "es2023", "--module", "nodenext");
  node(tsc, "consumer.ts", "--strict", "--target", "es2023", "--module", "preserve", "--noEmit");
  assertOptimum(JSON.parse(node("consumer.js")));

  const bundling = { absWorkingDir: folder, entryPoints: ["consumer.ts"], bundle: true, format: "esm" };
  // HiGHS looks for its WebAssembly file beside the script that holds its loader.
  const wasm = createRequire(join(folder, "package.json")).resolve("highs/runtime");
  cpSync(wasm, join(folder, "bundles/highs.wasm"));
  // For Node, esbuild would take jsonc-parser's UMD build, whose imports no bundler can follow.
  await build({ ...bundling, platform: "node", mainFields: ["module", "main"], outfile: "bundles/node.js" });
  assertOptimum(JSON.parse(node("bundles/node.js")));
  await build({ ...bundling, platform: "browser", external: ["node:*"], outfile: "bundles/browser.js" });
  assertOptimum(JSON.parse(await logInBrowser(join(folder, "bundles"), "browser.js")));
}

/** Follows the manual's recipe for Vite, and opens the page from the build and from the development server. */
export async function checkVite(folder) {
  const manual = readFileSync(new URL("../docs/how-to/use-the-library.md", import.meta.url), "utf8");
  const files = [...manual.matchAll(/^```(?:html|javascript)\n((?:<!--|\/\/) (\S+).*?)^```$/gms)];
  assert.deepEqual(
    files.map(([, , name]) => name),
    ["index.html", "main.js", "worker.js"],
  );
  for (const [, code, name] of files) writeFileSync(join(folder, name), code);
  const host = { host: "127.0.0.1" };
  const config = { root: folder, configFile: false, logLevel: "error", server: host, preview: host };
  await buildWithVite(config);
  const browser = await launchChromium();
  try {
    for (const serve of [() => preview(config), async () => (await createServer(config)).listen()]) {
      const server = await serve();
      try {
        const page = await browser.newPage();
        await page.goto(server.resolvedUrls.local[0]);
        const answer = JSON.parse(await page.locator("output:not(:empty)").textContent({ timeout: 120_000 }));
        assert.equal(answer.error, undefined);
        assertOptimum(answer);
      } finally {
        await server.close();
      }
    }
  } finally {
    await browser.close();
  }
}
