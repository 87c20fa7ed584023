import { clamp } from "../base/vector.js";
import { DEFAULTS } from "../model/options.js";
import type { Progress } from "../model/result.js";
import { formatBracket } from "../report/numbers.js";

/** Moves the bar to a share of the way, with a line of text beside it. */
export type ShowProgress = (share: number, text: string) => void;

/** Runs `work` under a progress bar on standard error, if that is a terminal, and clears the bar afterwards. */
export async function withProgress<T>(work: (show: ShowProgress) => Promise<T>, wanted = true): Promise<T> {
  if (!wanted || !process.stderr.isTTY || process.env.TERM === "dumb") return work(() => undefined);
  const { SingleBar, Presets } = await import("cli-progress");
  // The terminal's own modes are left alone, so that a killed process leaves nothing to restore.
  const options = { format: "{bar} {text}", barsize: 20, clearOnComplete: true, linewrap: true };
  const bar = new SingleBar(options, Presets.shades_classic);
  bar.start(1, 0, { text: "starting" });
  try {
    return await work((share, text) => {
      bar.update(share, { text });
    });
  } finally {
    bar.stop();
  }
}

const SIZE_UNITS = { ladder: "knots", slab: "options", grid: "points" };

/** Shows a bracket closing. Each round gains about as many digits as the last, so the bar counts digits. */
export function showBracket(show: ShowProgress, tolerance?: number): (progress: Progress) => void {
  return (progress) => {
    const { lower, upper, stage, size, seconds } = progress;
    const target = tolerance ?? (stage === "slab" ? DEFAULTS.unionTolerance : DEFAULTS.tolerance);
    const share = Math.log(Math.max(0, upper - lower) / Math.max(1, Math.abs(upper))) / Math.log(target);
    const text = `estimate ${formatBracket(progress)}, ${size} ${SIZE_UNITS[stage]}, ${seconds.toFixed(1)} s`;
    show(clamp(share || 0, 0, 1), text);
  };
}
