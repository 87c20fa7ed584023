import { CLASSES, type ClassName } from "../model/classes.js";
import { type Bracket, MECHANISMS } from "../model/result.js";
import type { Cells } from "./cells.js";
import type { Point } from "./family.js";

/** One of the paper's mechanisms. */
export type MechanismName = (typeof MECHANISMS)[number];

/** One problem of a sweep, and what was found for it. */
export interface SweepRow {
  /** A value for each of the sweep's `axes`. */
  readonly point: Point;
  readonly status: "optimal" | "open" | "failed";
  /** Proved bounds. Null if the point failed, and `error` then says why. */
  readonly optimum: Bracket | null;
  readonly error?: string;
  /** The guarantee of each of a result's `mechanisms` that was rated, and the parts of its partition. */
  readonly mechanisms: Readonly<Partial<Record<MechanismName, number>>>;
  readonly parts?: string;
  /** Such as `Theorem 3.9`; `none` if none applies; `origin` if the set reaches it. Absent if that was not checked. */
  readonly theorem?: string;
  /** Bounds on how much better the optimum is than all of the `mechanisms`. */
  readonly gap?: Bracket;
  /** Proved bounds on the best of each class that was compared. A partition has the parts of the member that was found. */
  readonly classes?: Readonly<Partial<Record<ClassName, Bracket & { readonly parts?: string }>>>;
  /** Bounds on how far the best of those classes is from the optimum, as a share of the optimum. */
  readonly shortfall?: Bracket;
  /** Present if the menu was restricted: what the one that was found guarantees. */
  readonly menu?: { readonly guarantee: number; readonly provedBest: boolean };
}

/** The row of a point with these cells. */
export function rowOf(point: Point, cells: Cells): SweepRow {
  const bracket = (prefix: string): Bracket | undefined => {
    const [lower, upper] = [cells[`${prefix}lower`], cells[`${prefix}upper`]];
    return typeof lower === "number" && typeof upper === "number" ? { lower, upper } : undefined;
  };
  const text = (field: string, column = field) =>
    cells[column] !== undefined && { [field]: String(cells[column]) };
  const [optimum = null, gap, shortfall] = ["", "gap_", "shortfall_"].map(bracket);
  const classes = CLASSES.flatMap((name) => {
    const best = bracket(`best_${name}_`);
    return best ? [[name, { ...best, ...text("parts", `best_${name}_parts`) }] as const] : [];
  });
  return {
    point,
    status: !optimum ? "failed" : cells.status === "open" ? "open" : "optimal",
    optimum,
    ...text("error"),
    mechanisms: Object.fromEntries(
      MECHANISMS.flatMap((name) => (cells[name] === undefined ? [] : [[name, Number(cells[name])]])),
    ),
    ...text("parts", "partition_parts"),
    ...text("theorem"),
    ...(gap && { gap }),
    ...(classes.length > 0 && { classes: Object.fromEntries(classes) }),
    ...(shortfall && { shortfall }),
    ...(typeof cells.menu === "number" && {
      menu: { guarantee: cells.menu, provedBest: cells.menu_status === "proved best" },
    }),
  };
}

/** Puts the largest proved shortfall first. Where those tie, as at 0, the one that may be larger leads. */
export function byShortfall(a: SweepRow, b: SweepRow): number {
  const lead = (end: keyof Bracket) => (b.shortfall?.[end] ?? -1) - (a.shortfall?.[end] ?? -1);
  return lead("lower") || lead("upper");
}
