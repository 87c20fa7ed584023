import { SAMPLE } from "../../base/tolerances.js";
import { NOT_RECHECKED } from "../rechecked.js";
import { caseFor, type Point } from "../sales.js";
import {
  comparisonRows,
  loosenessInWords,
  remarksOnBuyers,
  type Sampled,
  simplePricesInWords,
} from "../sample.js";
import { table } from "./layout.js";
import { type Block, type Need, said, type Section } from "./screen.js";

const ALL_COPIED = `All figures on these buyers are copied from the saved file, and ${NOT_RECHECKED}.`;

/** What a menu earns on a table's buyers, beside the list in use and simple prices. The `labels` name the buyers. */
export function sampleSections(sampled: Sampled, labels?: readonly string[], isCopied = false): Block {
  const { menu, sample } = sampled;
  const isPosted = menu.asked !== undefined;
  const needs: Record<Point["title"], Need> = {
    "These buyers": "answer",
    "New buyers": sample.newBuyers ? "answer" : isPosted ? "caveat" : "context",
    "List in use": "answer",
    "Who switches": "context",
    "Lower values": isPosted ? "context" : "detail",
  };
  const remarks = remarksOnBuyers(sampled, labels);
  const points = caseFor(sampled).map(
    ({ title, gist, warnings = [], details = [], table: rows }, k): Section => [
      title,
      [
        said(needs[title], gist),
        said("answer", isCopied && k === 0 && ALL_COPIED, ...warnings),
        said("detail", ...details),
        { need: "detail", lines: rows ? table(rows) : [] },
      ],
    ],
  );
  // A note says so where simple prices earn clearly more.
  const isNoted =
    sample.revenue < SAMPLE.clearlyLess * Math.max(sample.bundle.revenue, sample.separate.revenue);
  return [
    ...points,
    [
      "Simple prices",
      [
        said(isNoted ? "detail" : "context", simplePricesInWords(sampled)),
        {
          need: "detail",
          lines: table([["", "average", "guarantee", "prices"], ...comparisonRows(sampled)]),
        },
        said("detail", ...loosenessInWords(sample)),
      ],
    ],
    ["Left out", [said("answer", remarks["Left out"])]],
    ["Binding", [said("detail", remarks.Binding)]],
    ["Not covered", [said("caveat", remarks["Not covered"])]],
  ];
}
