// A sweep's rows as columns of text, for the terminal, the page and LaTeX.
import type { SweepResult, SweepRow } from "../../sweep/result.js";
import type { Column } from "../columns.js";
import { percentages, roundDown, roundNearest, roundUp } from "../numbers.js";
import { capital } from "../words.js";
import { Rivals } from "./rivals.js";
import { gapInWords } from "./words.js";

/** Significant digits: few enough for all the columns to fit side by side. */
const [BOUND_DIGITS, POINT_DIGITS] = [5, 6];

/** A sweep's columns by subject, with a sentence on each subject. A column with nothing in it is left out. */
interface SweepColumns {
  readonly point: readonly Column[];
  readonly optimum: readonly Column[];
  readonly mechanisms: readonly Column[];
  readonly verdicts: readonly Column[];
  readonly meanings: Readonly<Record<"optimum" | "mechanisms" | "verdicts", string>>;
}

/** Short forms, unless they would make two values look alike. */
function pointCells(values: readonly number[]): string[] {
  const short = values.map((x) => (Number.isInteger(x) ? roundNearest(x) : roundNearest(x, POINT_DIGITS)));
  return new Set(short).size === new Set(values).size ? short : values.map((x) => roundNearest(x));
}

export function columnsOf(sweep: SweepResult): SweepColumns {
  const { axes, rows } = sweep;
  const rivals = new Rivals(sweep);
  const { label, measure, minimized } = rivals.words;
  const column = (
    title: string,
    holds: Column["holds"],
    cell: (row: SweepRow) => string | undefined,
  ): Column[] => {
    const cells = rows.map((row) => cell(row) ?? "");
    return cells.some((text) => text !== "") ? [{ title, holds, cells }] : [];
  };
  const bound = (title: string, round: typeof roundUp, of: (row: SweepRow) => number | undefined) =>
    column(title, "figures", (row) => {
      const x = of(row);
      return x === undefined ? x : round(x, BOUND_DIGITS);
    });
  const gap = column("Gap (%)", "figures", (row) => {
    const shares = rivals.shares(row);
    return shares && percentages(shares);
  });
  const hasTheorems = rows.some(({ theorem }) => theorem);
  const remark = column(hasTheorems ? "Theorem" : "Status", "words", ({ theorem, status }) =>
    [theorem, status !== "optimal" && `(${status})`].filter(Boolean).join(" "),
  );
  return {
    point: axes.map(({ label }, k) => ({
      title: label,
      holds: "figures",
      cells: pointCells(rows.map(({ point }) => point[k])),
    })),
    optimum: [
      ...bound("Lower", roundDown, ({ optimum }) => optimum?.lower),
      ...bound("Upper", roundUp, ({ optimum }) => optimum?.upper),
    ],
    mechanisms: rivals.names.flatMap((name) =>
      bound(capital(name), minimized ? roundUp : roundDown, ({ mechanisms }) => mechanisms[name]),
    ),
    verdicts: [...gap, ...remark],
    meanings: {
      optimum: rows.some(({ optimum }) => optimum)
        ? `Lower and upper are proved bounds on the ${label.toLowerCase()}, rounded outward.`
        : "No point was solved.",
      mechanisms:
        rivals.names.length > 0
          ? `Each simple mechanism's ${measure.toLowerCase()} is at ${minimized ? "most" : "least"} its figure, a bound in floating point.`
          : "",
      verdicts: gap.length > 0 ? gapInWords(sweep, "the best simple mechanism's") : "",
    },
  };
}
