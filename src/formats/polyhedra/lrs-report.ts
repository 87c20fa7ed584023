import { counted } from "../../base/words.js";
import type { Remark } from "./cdd-tokens.js";
import { refuseLine } from "../lines.js";

/** The rows that a file holds, and what is printed around them. */
export interface Listing {
  readonly remarks: readonly Remark[];
  readonly beginLine: number;
  /** Whether stars stand for the row count. */
  readonly starred: boolean;
  /** Without the linearities, which lrs does not count. */
  readonly rows: number;
}

interface Cut {
  readonly option: string;
  /** How lrs repeats the option before `begin`. In a file that lrs did not write, that is an option switched off. */
  readonly echo: RegExp;
  /** How lrs reports it after `end`, even where the search never came to the limit. */
  readonly report?: RegExp;
  /** What the option's number limits. */
  readonly limits?: "rows" | "depth" | "bases";
}

const CUTS: readonly Cut[] = [
  {
    option: "maxoutput",
    echo: /^\*maxoutput\s+(\d+)$/,
    report: /^\*Maximum number of output lines = (\d+)/,
    limits: "rows",
  },
  {
    option: "maxdepth",
    echo: /^\*maxdepth\s+(\d+)$/,
    report: /^\*Tree truncated at depth (\d+)/,
    limits: "depth",
  },
  { option: "maxcobases", echo: /^\*maxcobases\s+(\d+)$/, report: /^\*maxcobases = (\d+)/, limits: "bases" },
  { option: "mindepth", echo: /^\*mindepth\s+[1-9]\d*$/ },
  { option: "truncate", echo: /^\*truncate$/, report: /^\*Tree truncated at each new vertex/ },
  { option: "bound", echo: /^\*(?:Lower|Upper) bound on objective function/ },
  { option: "countonly", echo: /^\*countonly$/ },
];

const RESTART = /^\*restart [VF]#/;
const TOTAL = /^\*Totals: (?:vertices|facets)=(\d+)/;

/** Reports after which the rows are not the polyhedron, whatever else the file says. */
const VERDICTS: readonly (readonly [RegExp, string])[] = [
  [/^\*?No feasible solution$/, "lrs found no point that meets its rows, so the set is empty"],
  [/^\*Voronoi Diagram/, `this is a Voronoi diagram, not a set of values; run lrs again without "voronoi"`],
  [
    /^\*Complete enumeration may not have been produced/,
    `lrs warns that rows may be missing; run it again without "maximize" and "minimize"`,
  ],
];

/** The first remark that matches, with the number that the pattern captures. */
function search(remarks: readonly Remark[], pattern?: RegExp): { line: number; value: number } | undefined {
  const remark = remarks.find(({ text }) => pattern?.test(text));
  return remark && { line: remark.line, value: Number(pattern?.exec(remark.text)?.at(1)) };
}

/** The end of a message about a damaged row. lrs writes a line end to standard error, at any point of its output. */
export function breakHint(remarks: readonly Remark[]): string {
  return search(remarks, /^\*lrs:/)
    ? `; if lrs was run with "2>&1", which can break a line, run it without`
    : "";
}

/** Refuses the output of a run that took up an earlier one. It has no `begin`, and only the later rows. */
export function refuseContinuation(remarks: readonly Remark[]): void {
  const restart = search(remarks, RESTART);
  if (!restart) return;
  refuseLine(
    restart.line,
    `lrs was stopped and restarted, and this is only the later part; run it again without "restart"`,
  );
}

/** Refuses rows that, by lrs's own account, are not the whole polyhedron. Part of one would pass for another set. */
export function checkWholeRun({ remarks, beginLine, starred, rows }: Listing): void {
  for (const [pattern, cause] of VERDICTS) {
    const found = search(remarks, pattern);
    if (found) refuseLine(found.line, cause);
  }
  const total = search(remarks, TOTAL);
  const echoes = starred || total ? remarks.filter(({ line }) => line < beginLine) : [];
  const reached = {
    rows: Math.max(rows, total?.value ?? 0),
    depth: search(remarks, /^\*Dictionary Cache:.* Tree Depth= *(\d+)/)?.value,
    bases: search(remarks, /^\*Totals:.* bases=(\d+)/)?.value,
  };
  for (const { option, echo, report, limits } of CUTS) {
    const cut = search(remarks, report) ?? search(echoes, echo);
    if (!cut || (limits && (reached[limits] ?? Infinity) < cut.value)) continue;
    refuseLine(
      cut.line,
      `lrs was stopped by "${option}" after ${counted(rows, "row")}, so the set may be incomplete; ` +
        "run it again without that option",
    );
  }
  // The end of a broken list of slacks can pass for a row. Elsewhere, more rows are the user's own.
  if (total && rows > total.value && search(remarks, /^slack ineq:/) && !search(remarks, /^\*allbases/)) {
    refuseLine(
      total.line,
      `lrs counted ${counted(total.value, "row")}, but the file has ${rows}${breakHint(remarks)}`,
    );
  }
  if (!total) refuseContinuation(echoes);
  else if (rows < total.value) {
    refuseContinuation(remarks);
    refuseLine(
      total.line,
      `lrs counted ${counted(total.value, "row")}, but the file has ${counted(rows, "row")}; ` +
        "if the others were taken out on purpose, delete this line",
    );
  }
}
