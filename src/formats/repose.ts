import { OutOfTime } from "../base/clock.js";
import type { Buyers } from "../model/options.js";
import type { Problem } from "../model/problem/problem.js";
import type { ReadOptions } from "./options.js";
import { posedBy } from "./tables/posed.js";

/**
 * For a table that posed this problem under these options, the option `pose`: it takes the beliefs and the cover anew.
 * A cover cannot be cut short, so it is not begun in less time than the reading `took`.
 */
export const poseLike =
  ({ items }: Problem, { cover = 1, ...options }: ReadOptions, took = 0) =>
  async (buyers: Buyers, seconds: number): Promise<Problem> => {
    const { problem } = posedBy(items, buyers, options, []);
    if (cover === 1) return problem;
    if (seconds < took) throw new OutOfTime();
    const { coveredProblem } = await import("./tables/cover.js");
    return (await coveredProblem(problem, buyers, { ...options, cover }, []))?.problem ?? problem;
  };
