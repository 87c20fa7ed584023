import { readPrices } from "../mechanisms/formulas/read.js";
import { isRecord } from "../model/problem/check-shape.js";
import type { Problem } from "../model/problem/problem.js";
import type { RandomPrices } from "../model/random-prices.js";
import { detectFormat, isWorkbook } from "./detect.js";
import { readJson } from "./json/reader.js";
import type { ReadOptions } from "./options.js";
import { readText } from "./text.js";

/** The random prices in a file, as they are written, or undefined if it is no such file. Their form is checked against the problem. */
export function randomPricesIn(
  bytes: Uint8Array,
  problem: Problem,
  options: ReadOptions,
  notes: string[],
): RandomPrices | undefined {
  if (isWorkbook(bytes)) return undefined;
  const text = readText(bytes, options.encoding, notes);
  if (detectFormat(text, options) !== "json") return undefined;
  return readJson(text, (data) => {
    if (!isRecord(data) || !("randomPrices" in data)) return undefined;
    readPrices(data, problem);
    return data as unknown as RandomPrices;
  });
}
