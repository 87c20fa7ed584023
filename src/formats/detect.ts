import { InputError } from "../base/errors.js";
import { quote, suggestion } from "../base/words.js";
import type { ReadOptions } from "./options.js";

type Format = NonNullable<ReadOptions["format"]>;

const CHOICES = {
  format: ["json", "csv", "ine", "ext", "ieq", "poi"],
  as: ["points", "hull", "box"],
  decimal: ["point", "comma"],
} as const;

/** Refuses the values that the types rule out, for callers who have no types. */
export function checkReadOptions(options: ReadOptions): void {
  for (const flag of ["format", "as", "decimal"] as const) {
    const value = options[flag];
    if (value !== undefined && !CHOICES[flag].some((choice) => choice === value)) {
      throw new InputError(`--${flag} ${quote(value)} is not known; ${suggestion(value, CHOICES[flag])}`);
    }
  }
}

function byExtension(fileName = ""): Format | undefined {
  const extension = /\.(\w+)$/.exec(fileName)?.[1].toLowerCase();
  if (extension === "tsv") return "csv";
  return extension === "jsonc" ? "json" : CHOICES.format.find((format) => format === extension);
}

// The cdd and PORTA readers each tell rows from points by the content.
function byContent(text: string): Format {
  if (/^\s*(\{|\[\s*[[{\]\d]|\/\/|\/\*)/.test(text)) return "json";
  if (/^[ \t]*DIM[ \t]*=[^,;"\n#]*(#|$)/m.test(text)) return "ieq";
  if (/^\*(lrs|redund):lrslib /m.test(text)) return "ine";
  return /^[ \t]*(begin[ \t]*$|begin[ \t]+[\d*]+ \d|[HV]-representation[ \t]*$)/im.test(text) ? "ine" : "csv";
}

/** The format that the caller chose, else that of the extension, else that of the content. */
export function detectFormat(text: string, options: ReadOptions): Format {
  return options.format ?? byExtension(options.fileName) ?? byContent(text);
}
