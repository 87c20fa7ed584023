import type { Problem } from "../../model/problem/problem.js";
import type { Sample } from "../../model/result.js";
import { COPIED } from "../rechecked.js";
import { comparisonRows, earningsInWords, loosenessInWords, remarksOnBuyers } from "../sample.js";
import { labelled, paragraph, table } from "./layout.js";

/** What a menu with this guarantee earns on a table's buyers, beside simple prices. */
export function sampleLines(
  problem: Problem,
  sample: Sample,
  guarantee: number,
  labels?: readonly string[],
  isCopied = false,
): string[] {
  return [
    ...labelled("These buyers", [
      ...paragraph(earningsInWords(sample)),
      ...table([["", "average", "guarantee", "prices"], ...comparisonRows(problem, sample, guarantee)]),
      ...loosenessInWords(sample).flatMap(paragraph),
      ...(isCopied ? [COPIED] : []),
    ]),
    ...remarksOnBuyers(sample, labels).flatMap(([title, text]) => labelled(title, paragraph(text))),
  ];
}
