import { analyse } from "chardet";
import { InputError } from "../base/errors.js";
import { LIMITS } from "../base/limits.js";
import { quote } from "../base/words.js";
import { decodeKorean, standardLabel } from "./code-pages.js";
import { lineAt, refuseLine } from "./lines.js";

const SAMPLE_BYTES = 65_536;
const LATIN_OR_UNICODE = /^(utf.*|ascii|iso-8859-[129]|windows-125[02478])$/;

const NOT_TEXT: readonly (readonly [readonly number[], string])[] = [
  [
    [0x50, 0x4b, 0x03, 0x04],
    "this is a workbook or a zip archive, not text; save the sheet as CSV, or use readProblem",
  ],
  [
    [0xd0, 0xcf, 0x11, 0xe0],
    "this is an .xls workbook, or one with a password; save the sheet as CSV or as plain .xlsx",
  ],
  [[0x1f, 0x8b], "this is a gzip archive; unpack it first"],
  [[0xff, 0xfe, 0, 0], "this text is in UTF-32; save it as UTF-8"],
  [[0, 0, 0xfe, 0xff], "this text is in UTF-32; save it as UTF-8"],
];

function startsWith(bytes: Uint8Array, mark: readonly number[]): boolean {
  return mark.every((byte, i) => bytes[i] === byte);
}

/** The Unicode encoding that a byte-order mark, or the zero bytes beside ASCII characters, give away. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return "utf-8";
  if (startsWith(bytes, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(bytes, [0xfe, 0xff])) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.max(zeros[0], zeros[1]) <= sample.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function isKnown(encoding: string): boolean {
  try {
    return new TextDecoder(encoding).encoding !== "";
  } catch {
    return false;
  }
}

function decode(bytes: Uint8Array, encoding: string, fatal: boolean): string {
  const decoder = new TextDecoder(encoding, { fatal });
  if (decoder.encoding === "euc-kr") return decodeKorean(bytes, fatal);
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function decodeExactly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return decode(bytes, encoding, true);
  } catch {
    return undefined;
  }
}

function refuseBytes(bytes: Uint8Array, encoding: string, otherwise = ""): never {
  const text = decode(bytes, encoding, false);
  const line = lineAt(text, text.indexOf("\uFFFD"));
  return refuseLine(line, `some bytes are not ${encoding} text; save the file as UTF-8${otherwise}`);
}

/** The words that hold a byte beyond ASCII. Digits and keywords would drown the few names that show a language. */
function foreignWords(bytes: Uint8Array): string {
  const sample = Array.from(bytes.subarray(0, SAMPLE_BYTES), (byte) => String.fromCharCode(byte)).join("");
  return sample
    .split(/[^@-\xff]+/)
    .filter((word) => /[\x80-\xff]/.test(word))
    .join(" ");
}

function guessCodePage(bytes: Uint8Array): string {
  const words = foreignWords(bytes);
  // A few accents are too little for statistics, while words in other scripts are mostly high bytes.
  const high = words.replace(/[^\x81-\xff]/g, "").length;
  if (!/[\x81-\xff]{3}/.test(words) || 2 * high < words.length) return "windows-1252";
  // The detector distrusts short samples, and names are short.
  const repeated = ` ${words}`.repeat(Math.ceil(1000 / words.length));
  const guesses = analyse(Uint8Array.from(repeated, (byte) => byte.charCodeAt(0)));
  const fits = (name: string): boolean =>
    !LATIN_OR_UNICODE.test(name) && decodeExactly(bytes, name) !== undefined;
  return guesses.map(({ name }) => name.toLowerCase()).find(fits) ?? "windows-1252";
}

/** Text that was copied out of Markdown. The fence's line stays, blank, so that line numbers hold. */
function withoutFence(text: string): string {
  const fenced = text.startsWith("```") && text.trimEnd().endsWith("\n```");
  return fenced ? text.trimEnd().slice(text.indexOf("\n"), -"```".length) : text;
}

function decodeBytes(bytes: Uint8Array, chosen: string | undefined, notes: string[]): string {
  for (const [mark, cause] of NOT_TEXT) if (startsWith(bytes, mark)) throw new InputError(cause);
  if (chosen !== undefined && !isKnown(chosen)) {
    throw new InputError(
      `--encoding ${quote(chosen)} is not known; try utf-8, utf-16le, windows-1252, cp932 or cp949`,
    );
  }
  const marked = markedEncoding(bytes);
  if (marked && chosen !== undefined && new TextDecoder(chosen).encoding !== marked) {
    notes.push(`Read as ${marked}, which the file's own bytes declare, and not as ${chosen}.`);
  }
  const declared = marked ?? chosen;
  const text = decodeExactly(bytes, declared ?? "utf-8");
  if (text !== undefined) return text;
  if (declared !== undefined) refuseBytes(bytes, declared);
  // Text in a code page seldom forms UTF-8 sequences, so a majority of them means damaged UTF-8.
  const beyondAscii = decode(bytes.subarray(0, SAMPLE_BYTES), "utf-8", false).replace(/\p{ASCII}+/gu, "");
  if (beyondAscii.replaceAll("\uFFFD", "").length > beyondAscii.length / 2)
    refuseBytes(bytes, "utf-8", ", or set --encoding");
  const guess = guessCodePage(bytes);
  notes.push(
    `The file is not UTF-8 and was read as ${guess}, which is a guess. If names look wrong, set --encoding, such as windows-1250, cp932 or cp949.`,
  );
  return decode(bytes, guess, false);
}

export function checkFileSize(input: string | Uint8Array): void {
  if (input.length > LIMITS.fileBytes) {
    throw new InputError(`the file has ${input.length} bytes, more than the limit of ${LIMITS.fileBytes}`);
  }
}

/** A file's text, with no byte-order mark and with `\n` for every line end. A guessed encoding is noted. */
export function readText(input: string | Uint8Array, encoding: string | undefined, notes: string[]): string {
  checkFileSize(input);
  const decoded =
    typeof input === "string" ? input : decodeBytes(input, encoding && standardLabel(encoding), notes);
  // DOS programs end a file with Ctrl-Z.
  const whole = decoded.endsWith("\x1a") ? decoded.slice(0, -1) : decoded;
  const text = withoutFence(whole.replace(/^\uFEFF+/, "").replace(/\r\n?/g, "\n"));
  if (!/\S/.test(text)) throw new InputError("the file is empty");
  const zero = text.indexOf("\0");
  if (zero >= 0)
    refuseLine(lineAt(text, zero), "there is a zero byte, so the file is damaged or is not text");
  return text;
}
