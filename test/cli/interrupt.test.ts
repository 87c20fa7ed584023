import { expect, it } from "vitest";
import { sandbox } from "./run.js";

/** Never lets the event loop run. It repeats Ctrl-C until the listener is ready, and then until the process ends. */
const BLOCKED = `
const { writeSync } = require("node:fs");
const { Worker } = require("node:worker_threads");
const [heard, never] = [0, 1].map(() => new Int32Array(new SharedArrayBuffer(4)));
process.on("SIGINT", () => {});
new Worker(process.env.MAIN.replace(/main.js$/, "listener-worker.js"), { workerData: { heard, echo: 100 } });
const press = (milliseconds) => {
  process.kill(process.pid, "SIGINT");
  Atomics.wait(never, 0, 0, milliseconds);
};
for (let wait = 200; !Atomics.load(heard, 0); wait *= 2) press(wait);
writeSync(1, "heard");
for (;;) press(50);
`;

it.skipIf(process.platform === "win32")(
  "hears Ctrl-C while the event loop is blocked, and quits at a later one",
  () => {
    const { stdout, signal } = sandbox({ "blocked.cjs": BLOCKED }).shell('exec "$0" blocked.cjs');
    expect([stdout, signal]).toEqual(["heard", "SIGINT"]);
  },
);
