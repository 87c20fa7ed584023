import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const REPORT_MEMORY = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error("peak", process.resourceUsage().maxRSS))`;

const median = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** Runs `work` once to check its answer, then returns the median of the timed runs. */
export async function timed(work, check, count = 5) {
  check(await work());
  const runs = [];
  for (let i = 0; i < count; i++) {
    const started = performance.now();
    const answer = await work();
    runs.push({ seconds: (performance.now() - started) / 1000, answer });
  }
  return median(runs);
}

/** The median of whole runs of the command, each with its output checked for an `answer`, and its peak memory in MiB. */
export function command(args, input, check, count = 3) {
  const runs = Array.from({ length: count }, () => {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ["--import", REPORT_MEMORY, CLI, ...args],
      { input, encoding: "utf8", maxBuffer: 2 ** 30 },
    );
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
    return { answer: check(stdout), seconds, mebibytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
  });
  return median(runs);
}

export const show = (seconds) =>
  seconds < 1 ? `${(1000 * seconds).toPrecision(3)} ms` : `${seconds.toPrecision(3)} s`;
export const times = (ratio) => `${Number(ratio.toPrecision(3))}×`;
export const whole = ({ seconds, mebibytes }) => `${show(seconds)}, ${Math.round(mebibytes)} MiB`;

export function row(work, ours, baseline, measured, target, met) {
  console.log(
    `| ${[work, ours, baseline, measured, target, met === undefined ? "" : met ? "met" : "missed"].join(" | ")} |`,
  );
}
