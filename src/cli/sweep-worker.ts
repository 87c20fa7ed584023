import { Tinypool } from "tinypool";
import type { Cells } from "../sweep/cells.js";
import type { Point } from "../sweep/family.js";
import { messageOf } from "./failure.js";
import { solvePoint, type Sweep } from "./sweep-point.js";

/** A thread's answer if the fault is its own and not the point's. */
export interface Unfit {
  readonly unfit: string;
}

export type Outcome = { readonly cells: Cells } | Unfit;

export default async function inThread(point: Point): Promise<Outcome> {
  const sweep = Tinypool.workerData as Sweep;
  try {
    return { cells: await solvePoint(sweep, point) };
  } catch (error) {
    return { unfit: messageOf(error) };
  }
}
