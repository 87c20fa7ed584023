import type { Menu } from "../../model/menu/option.js";
import type { Problem } from "../../model/problem/problem.js";
import type { Sample } from "../../model/result.js";
import { COPIED } from "../rechecked.js";
import { caseFor } from "../sales.js";
import { comparisonRows, loosenessInWords, remarksOnBuyers, SIMPLE_PRICES } from "../sample.js";
import { labelled, paragraph, table } from "./layout.js";

/** What a menu with this guarantee earns on a table's buyers, beside the list in use and simple prices. */
export function sampleLines(
  problem: Problem,
  sample: Sample,
  { options, guarantee }: Pick<Menu, "options"> & { readonly guarantee: number },
  labels?: readonly string[],
  isCopied = false,
): string[] {
  const caveat = isCopied ? [COPIED] : [];
  return [
    ...caseFor(problem, options, sample).flatMap((point) =>
      labelled(point.title, [
        ...point.sentences.flatMap(paragraph),
        ...(point.table ? table(point.table) : []),
        ...caveat,
      ]),
    ),
    ...labelled("Simple prices", [
      ...paragraph(SIMPLE_PRICES),
      ...table([["", "average", "guarantee", "prices"], ...comparisonRows(problem, sample, guarantee)]),
      ...loosenessInWords(sample).flatMap(paragraph),
      ...caveat,
    ]),
    ...remarksOnBuyers(problem, sample, guarantee, labels).flatMap(([title, text]) =>
      labelled(title, paragraph(text)),
    ),
  ];
}
