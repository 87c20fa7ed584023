// A sweep's rows as tables of text, for the terminal, the page and LaTeX.
import type { SweepResult } from "../../sweep/result.js";
import { byShortfall, type SweepRow } from "../../sweep/row.js";
import type { Column } from "../columns.js";
import { atLeast, atMost, formatBracket, percentages, roundNearest } from "../numbers.js";
import { remarksOnDigits } from "../round-figures.js";
import { capital, shorten, standing } from "../words.js";
import { axisName, piecesOf } from "./label.js";
import { type Rival, Rivals, winnerInWords } from "./rivals.js";
import { gapInWords, winnerSentence } from "./words.js";

/** Significant digits: few enough for all the columns to fit side by side. */
const [BOUND_DIGITS, POINT_DIGITS] = [5, 6];

/** Of a search, only so many rows are shown. */
const LEADING_ROWS = 10;

/** The columns on one subject, and what they mean. A column with nothing in it is left out, and so is such a subject. */
export interface Subject {
  readonly name: "points" | "optimum" | "classes" | "mechanisms" | "menu";
  readonly title: string;
  readonly meaning: string;
  readonly columns: readonly Column[];
}

/** The `rows` that are shown, the columns that say which each is, and the subjects. */
interface SweepColumns {
  readonly rows: readonly SweepRow[];
  readonly lead: readonly Column[];
  readonly subjects: readonly Subject[];
}

/** Short forms, unless they would make two values look alike. */
function pointCells(values: readonly number[]): string[] {
  const short = values.map((x) => (Number.isInteger(x) ? roundNearest(x) : roundNearest(x, POINT_DIGITS)));
  return new Set(short).size === new Set(values).size ? short : values.map((x) => roundNearest(x));
}

function subjectsOf(sweep: SweepResult, rows: readonly SweepRow[], digits: number): Subject[] {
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
  const figures = <T>(title: string, of: (row: SweepRow) => T | undefined, write: (value: T) => string) =>
    column(title, "figures", (row) => {
      const value = of(row);
      return value === undefined ? undefined : write(value);
    });
  const rounded = (end: "lower" | "upper") => (x: number) =>
    (end === "lower" ? atLeast : atMost)(x, { digits });
  const guarantee = ({ way, valueIn }: Rival) =>
    figures(capital(way), (row) => valueIn(row)?.[rivals.end], rounded(rivals.end));
  const gapOf = (rival?: Rival) => figures("Gap (%)", (row) => rivals.shares(row, rival), percentages);
  const parts = (of: (row: SweepRow) => string | undefined) =>
    column("Partition's parts", "words", (row) => shorten(of(row) ?? "", 60));
  const gap = gapOf();
  const winner = column("Winner", "words", (row) => {
    const found = rivals.field.length > 1 ? rivals.winner(row) : undefined;
    return found && winnerInWords(found);
  });
  const remark = column(
    rows.some(({ theorem }) => theorem) ? "Theorem" : "Status",
    "words",
    ({ theorem, status }) => [theorem, status !== "optimal" && `(${status})`].filter(Boolean).join(" "),
  );
  const holds = `at ${minimized ? "most" : "least"} the figure shown`;
  return [
    {
      name: "optimum",
      title: "The optimum",
      meaning: [
        rows.some(({ optimum }) => optimum)
          ? `Lower and upper are proved bounds on the ${label.toLowerCase()}, rounded outward.`
          : "No point was solved.",
        ...remarksOnDigits(rows, digits),
        ...gap.map(() => gapInWords(sweep, rivals.leader)),
        ...winner.map(() => winnerSentence(rivals)),
      ].join(" "),
      columns: [
        ...(["lower", "upper"] as const).flatMap((end) =>
          figures(capital(end), (row) => row.optimum?.[end], rounded(end)),
        ),
        ...gap,
        ...winner,
        ...remark,
      ],
    },
    {
      name: "classes",
      title: "The best of each class",
      meaning: `Each bracket is proved, and holds the best ${measure.toLowerCase()} in its class.`,
      columns: [
        ...rivals.classes.flatMap((rival) =>
          figures(capital(rival.label), rival.valueIn, (bracket) => formatBracket(bracket, { digits })),
        ),
        ...parts(({ classes }) => classes?.partition?.parts),
      ],
    },
    {
      name: "mechanisms",
      title: rivals.arePapers ? "The paper's formulas" : "The mechanisms that were found",
      meaning: `The ${measure.toLowerCase()} of each mechanism is ${holds}, which is computed in floating point. Another mechanism of the same class may do better.`,
      columns: [...rivals.mechanisms.flatMap(guarantee), ...parts((row) => row.parts)],
    },
    {
      name: "menu",
      title: "The restricted menu",
      meaning: `The ${measure.toLowerCase()} of the menu is proved to be ${holds}. ${gapInWords(sweep, "the menu")} That it is the best may rest on the solver's search, which cannot be rechecked.`,
      columns: [
        ...rivals.menus.flatMap((rival) => [...guarantee(rival), ...gapOf(rival)]),
        ...column("Standing", "words", ({ menu }) => menu && standing(menu, false)),
      ],
    },
  ];
}

/** The tables on the first `most` rows, or on those of a search that have the largest gaps. */
export function columnsOf(sweep: SweepResult, { most = Infinity, digits = BOUND_DIGITS } = {}): SweepColumns {
  const isSearch = sweep.type === "search";
  const rows = isSearch ? sweep.rows.toSorted(byShortfall).slice(0, LEADING_ROWS) : sweep.rows.slice(0, most);
  const point = sweep.axes.map((axis, k): Column => ({
    title: axisName(axis),
    pieces: piecesOf(axis),
    holds: "figures",
    cells: pointCells(rows.map((row) => row.point[k])),
  }));
  const subjects = subjectsOf(sweep, rows, digits).filter(({ columns }) => columns.length > 0);
  if (!isSearch) return { rows, lead: point, subjects };
  const cells = rows.map((row) => String(sweep.rows.indexOf(row) + 1));
  const meaning = "The rows are numbered in the order in which the search tried them.";
  return {
    rows,
    lead: [{ title: "Row", holds: "figures", cells }],
    subjects: [
      { name: "points", title: "The points with the largest gaps", meaning, columns: point },
      ...subjects,
    ],
  };
}
