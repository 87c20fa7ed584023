import { InputError } from "../base/errors.js";
import { quote, suggestion } from "../base/words.js";
import { OBJECTIVES } from "../model/problem/problem.js";
import { checkChangeOptions } from "./changes/options.js";
import { holdsConstraints } from "./constraints.js";
import type { ReadOptions } from "./options.js";

type Format = Exclude<ReadOptions["format"], "xlsx" | undefined>;

/** The values that each option of a few takes. */
export const CHOICES = {
  format: ["json", "csv", "xlsx", "constraints", "ine", "ext", "ieq", "poi"],
  as: ["points", "hull", "box"],
  decimal: ["point", "comma"],
  missing: ["refuse", "skip", "zero"],
  negative: ["refuse", "zero"],
  objective: OBJECTIVES,
} as const;

/** Refuses the values that the types rule out, for callers who have no types. */
export function checkReadOptions(options: ReadOptions): void {
  checkChangeOptions(options);
  for (const flag of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    const value = options[flag];
    if (value !== undefined && !CHOICES[flag].some((choice) => choice === value)) {
      throw new InputError(`--${flag} ${quote(value)} is not known; ${suggestion(value, CHOICES[flag])}`);
    }
  }
  for (const flag of ["columns", "long"] as const) {
    const value: unknown = options[flag];
    if (value === undefined || (Array.isArray(value) && value.every((name) => typeof name === "string")))
      continue;
    throw new InputError(`the option ${flag} must be a list of texts, such as ["tea", "3"]`);
  }
  for (const flag of ["weights", "sheet", "range"] as const) {
    const value: unknown = options[flag];
    if (value !== undefined && typeof value !== "string")
      throw new InputError(`the option ${flag} must be a text, not ${quote(value)}`);
  }
  const codes: unknown = options.missingCodes ?? [];
  if (!Array.isArray(codes) || !codes.every((code) => typeof code === "string" || Number.isFinite(code)))
    throw new InputError(
      'the option missingCodes must be a list of numbers and texts, such as [999, "refused"]',
    );
  const cover: unknown = options.cover;
  if (cover !== undefined && !(typeof cover === "number" && cover > 0 && cover <= 1))
    throw new InputError(`--cover ${quote(cover)} is not a share above 0 and at most 1, such as 0.95`);
}

/** Whether the bytes are a zip archive, as a workbook is under any name. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 0x03, 0x04].every((byte, i) => bytes[i] === byte);
}

function byExtension(fileName = ""): Format | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase();
  if (extension === "tsv") return "csv";
  return extension === "jsonc"
    ? "json"
    : CHOICES.format.filter((format) => format !== "xlsx").find((format) => format === extension);
}

// The cdd and PORTA readers each tell rows from points by the content.
function byContent(text: string): Format {
  if (/^\s*(\{|\[\s*[[{\]\d]|\/\/|\/\*)/.test(text)) return "json";
  if (/^[ \t]*DIM[ \t]*=[^,;"\n#]*(#|$)/m.test(text)) return "ieq";
  if (/^\*(lrs|redund):lrslib /m.test(text)) return "ine";
  return /^[ \t]*(begin[ \t]*$|begin[ \t]+[\d*]+ \d|[HV]-representation[ \t]*$)/im.test(text) ? "ine" : "csv";
}

/** The format that the caller chose, else that of the extension, else that of the content. Constraints are never a table. */
export function detectFormat(text: string, options: ReadOptions): Format {
  if (options.format === "xlsx")
    throw new InputError("this is text, not an .xlsx workbook; leave out --format");
  if (options.format) return options.format;
  const format = byExtension(options.fileName) ?? byContent(text);
  return format === "csv" && holdsConstraints(text) ? "constraints" : format;
}
