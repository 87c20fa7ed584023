import { PLOT } from "../base/tolerances.js";
import { MECHANISMS } from "../solve/result.js";

/** A sweep's CSV: the varied columns or those of the draw, then the bounds, the mechanisms and the status. */
export interface SweepTable {
  readonly columns: readonly string[];
  readonly varied: readonly string[];
  readonly rows: readonly (readonly (string | number | null)[])[];
}

export type MechanismName = (typeof MECHANISMS)[number];

/** A row of the table. A number that is missing is NaN, which a plot leaves out. */
export interface SweepPoint extends Readonly<Record<MechanismName | "lower" | "upper" | "items", number>> {
  readonly at: readonly number[];
  readonly place: string;
  readonly failed: boolean;
  readonly open: boolean;
  readonly error: string;
}

export function pointsOf({ columns, varied, rows }: SweepTable): SweepPoint[] {
  const leading = columns.slice(0, Math.max(0, columns.indexOf("lower")));
  return rows.map((row) => {
    const text = (column: string) => String(row[columns.indexOf(column)] ?? "");
    const number = (column: string) => (text(column) === "" ? NaN : Number(text(column)));
    return {
      at: varied.map(number),
      place: leading.map((column) => `${column} = ${text(column)}`).join(", "),
      failed: Number.isNaN(number("lower")),
      open: text("status") === "open",
      error: text("error"),
      items: number("items"),
      lower: number("lower"),
      upper: number("upper"),
      separable: number("separable"),
      bundle: number("bundle"),
      decomposed: number("decomposed"),
      partition: number("partition"),
    };
  });
}

export function mechanismsIn(points: readonly SweepPoint[]): MechanismName[] {
  return MECHANISMS.filter((name) => points.some((point) => !Number.isNaN(point[name])));
}

/**
 * Whether the figures are losses, as regret is. The table does not name its objective, but no mechanism is credited
 * with more than the optimum: a gain is at most the lower bound, and a loss at least the upper.
 */
const isLoss = (point: SweepPoint): boolean =>
  MECHANISMS.some((name) => point[name] > point.lower && point[name] >= point.upper);

function bestGuarantee(point: SweepPoint): number {
  const known = MECHANISMS.map((name) => point[name]).filter((x) => !Number.isNaN(x));
  return known.length > 0 ? (isLoss(point) ? Math.min : Math.max)(...known) : NaN;
}

/**
 * The mechanism with the best guarantee, or `tie` where the separable one and the bundle share it.
 * A partition can copy either, and is listed last, so it wins only where it beats them.
 */
export function winnerAt(point: SweepPoint): MechanismName | "tie" | undefined {
  const leader = bestGuarantee(point);
  const best = MECHANISMS.filter((name) => Math.abs(point[name] - leader) <= PLOT.tie * leader);
  return best.includes("separable") && best.includes("bundle") ? "tie" : best.at(0);
}

/** By how many percent the seller's bound beats one mechanism, or else the best. Ties count as 0. */
export function advantageAt(point: SweepPoint, over?: MechanismName): number {
  const rival = over ? point[over] : bestGuarantee(point);
  if (!(rival > 0)) return NaN;
  const share = isLoss(point) ? 1 - point.upper / rival : point.lower / rival - 1;
  return share < PLOT.tie ? 0 : 100 * share;
}
