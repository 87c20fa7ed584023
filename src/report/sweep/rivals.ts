// What a sweep compares with the optimum, and how each fares in its rows.
import { PLOT } from "../../base/tolerances.js";
import { largest } from "../../base/vector.js";
import { CLASS_WORDS, CLASSES, type ClassName } from "../../model/classes.js";
import { MECHANISMS, type Bracket } from "../../model/result.js";
import { shortfallOf } from "../../sweep/gap.js";
import type { SweepResult } from "../../sweep/result.js";
import type { MechanismName, SweepRow } from "../../sweep/row.js";
import { wordsFor, type Words } from "../objectives.js";

/** A way to sell, as a class and as one of the paper's formulas alike. */
export type Way = ClassName | MechanismName | "menu";

/** The best of a class, one of a result's `mechanisms`, or a restricted menu. */
export interface Rival {
  readonly way: Way;
  /** Its name among a plot's data and files, and for a reader. */
  readonly key: string;
  readonly label: string;
  /** Whether both ends are bounds. A single mechanism has its guarantee as both. */
  readonly isClass: boolean;
  readonly valueIn: (row: SweepRow) => Bracket | undefined;
}

const single = (way: Way, label: string, guaranteeIn: (row: SweepRow) => number | undefined): Rival => ({
  way,
  key: way,
  label,
  isClass: false,
  valueIn: (row) => {
    const guarantee = guaranteeIn(row);
    return guarantee === undefined ? guarantee : { lower: guarantee, upper: guarantee };
  },
});

/** A sweep's rivals, compared in its objective. Each list has those that some row has rated. */
export class Rivals {
  readonly words: Words;
  readonly classes: readonly Rival[];
  readonly mechanisms: readonly Rival[];
  readonly menus: readonly Rival[];
  /** Whether the `mechanisms` are the paper's formulas in every row. Outside its model a search finds them. */
  readonly arePapers: boolean;

  constructor({ problem, rows }: SweepResult) {
    const rated = (rivals: Rival[]) => rivals.filter(({ valueIn }) => rows.some(valueIn));
    this.words = wordsFor(problem);
    this.arePapers = rows.every(
      ({ mechanisms }) => "decomposed" in mechanisms || Object.keys(mechanisms).length === 0,
    );
    this.classes = rated(
      CLASSES.map((way) => ({
        way,
        key: `best-${way}`,
        label: CLASS_WORDS[way].title.toLowerCase(),
        isClass: true,
        valueIn: ({ classes }) => classes?.[way],
      })),
    );
    this.mechanisms = rated(
      MECHANISMS.map((way) =>
        single(way, this.arePapers ? `the paper's ${way}` : `${way} as found`, (row) => row.mechanisms[way]),
      ),
    );
    this.menus = rated([single("menu", "restricted menu", ({ menu }) => menu?.guarantee)]);
  }

  get all(): readonly Rival[] {
    return [...this.classes, ...this.mechanisms, ...this.menus];
  }

  /** Those among whom a row has its winner and its gap: the classes, or the mechanisms if no class was compared. */
  get field(): readonly Rival[] {
    return this.classes.length > 0 ? this.classes : this.mechanisms;
  }

  /** What to call the leader of that field. */
  get leader(): string {
    if (this.classes.length > 0) return "the best of the compared classes";
    return this.arePapers ? "the paper's leading formula" : "the leading mechanism found";
  }

  /** The end of a bracket that the seller is proved to reach. */
  get end(): keyof Bracket {
    return this.words.minimized ? "upper" : "lower";
  }

  /**
   * The first in the field that no other is proved to beat, or `tie` where that holds of both separate and bundled selling.
   * The later ones can copy those two, and so win only where they beat them.
   */
  winner(row: SweepRow): Rival | "tie" | undefined {
    const [sign, other] = this.words.minimized ? ([-1, "lower"] as const) : ([1, "upper"] as const);
    const scoreOf = (rival: Rival, end: keyof Bracket) => sign * (rival.valueIn(row)?.[end] ?? NaN);
    const reached = largest(this.field.map((rival) => scoreOf(rival, this.end)).filter(Number.isFinite));
    const unbeaten = this.field.filter(
      (rival) => scoreOf(rival, other) >= reached - PLOT.tie * Math.abs(reached),
    );
    const isTie = unbeaten.filter(({ way }) => way === "separable" || way === "bundle").length === 2;
    return isTie ? "tie" : unbeaten.at(0);
  }

  /** The gap of a rival, or else of the field's leader, as a share of the optimum. Ties count as 0. */
  shares(row: SweepRow, rival?: Rival): Bracket | undefined {
    const values = (rival ? [rival] : this.field).flatMap(({ valueIn }) => valueIn(row) ?? []);
    const shares = row.optimum && shortfallOf(values, row.optimum, this.words.minimized);
    if (!shares) return undefined;
    const { lower, upper } = shares;
    return { lower: lower < PLOT.tie ? 0 : lower, upper: upper < PLOT.tie ? 0 : upper };
  }

  /** One end of those shares in percent, or NaN, which a plot leaves out. */
  percent(row: SweepRow, rival?: Rival, end: keyof Bracket = "lower"): number {
    return 100 * (this.shares(row, rival)?.[end] ?? NaN);
  }
}

/** What a row's winner is called. */
export const winnerInWords = (winner: Rival | "tie"): string =>
  winner === "tie" ? "separable or bundle" : winner.way;
