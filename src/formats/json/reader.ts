import { findNodeAtLocation, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import { InputError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { FieldError, quote } from "../../base/words.js";
import { lineAt, refuseLine } from "../lines.js";

/** A level of sets is an object and a list. The rest leaves room for a result around the problem. */
const DEEPEST = 2 * LIMITS.nesting + 16;

/** Past this many characters, a syntax tree costs too much memory to build for one line number. */
const TRACEABLE = 4_000_000;

const CAUSES: Partial<Record<string, string>> = {
  InvalidSymbol: "expected a number, or text in straight double quotes",
  InvalidNumberFormat: "the number is malformed",
  PropertyNameExpected: "expected a field's name in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma or a closing bracket",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected nothing after the last bracket",
  UnexpectedEndOfComment: "the comment is never closed",
  UnexpectedEndOfString: "the text has no closing quote",
  UnexpectedEndOfNumber: "the number is incomplete",
  InvalidUnicode: "\\u needs four hexadecimal digits",
  InvalidEscapeCharacter: "a backslash in text must be doubled",
  InvalidCharacter: "text cannot hold a tab or another control character",
};

type Open = unknown[] | { readonly entries: Map<string, unknown>; key: string };

/** Unlike `JSON.parse`, this takes comments and trailing commas, and refuses a field that is given twice. */
function parseJson(text: string): unknown {
  const top: unknown[] = [];
  const open: Open[] = [top];
  const add = (value: unknown): void => {
    const parent = open[open.length - 1];
    if (Array.isArray(parent)) parent.push(value);
    else parent.entries.set(parent.key, value);
  };
  const begin = (container: Open, line: number): void => {
    if (open.push(container) <= DEEPEST) return;
    refuseLine(line + 1, `the JSON is nested too deeply; sets may be nested ${LIMITS.nesting} levels deep`);
  };
  const end = (): void => {
    const closed = open.pop();
    add(closed && !Array.isArray(closed) ? Object.fromEntries(closed.entries) : closed);
  };
  visit(
    text,
    {
      onObjectBegin(_offset, _length, line) {
        begin({ entries: new Map(), key: "" }, line);
      },
      onArrayBegin(_offset, _length, line) {
        begin([], line);
      },
      onObjectProperty(key, _offset, _length, line) {
        const parent = open[open.length - 1];
        if (Array.isArray(parent)) return;
        if (parent.entries.has(key)) refuseLine(line + 1, `the field ${quote(key)} is given twice`);
        if (key === "__proto__") refuseLine(line + 1, `${quote(key)} is not a field`);
        parent.key = key;
      },
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: add,
      onError(code, offset, length, line, column) {
        const content = text.trimEnd().length;
        const name = printParseErrorCode(code);
        if (offset >= content || (offset + length >= content && name.startsWith("UnexpectedEnd"))) {
          refuseLine(
            lineAt(text, content),
            "the JSON ends early; the file is cut off or lacks a closing bracket",
          );
        }
        const found = quote(text.slice(offset, offset + length));
        throw new InputError(`line ${line + 1}, column ${column + 1}: ${CAUSES[name] ?? name}, at ${found}`);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}

/** The line of the value at `place`, or of the nearest thing around it where it is missing. */
function lineOf(text: string, place: string): number | undefined {
  const tree = place === "" || text.length > TRACEABLE ? undefined : parseTree(text);
  if (!tree) return undefined;
  const path = place.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step));
  for (; path.length > 0; path.pop()) {
    const node = findNodeAtLocation(tree, path);
    if (node) return lineAt(text, node.offset);
  }
  return undefined;
}

/** Parses `text` and hands it to `check`, whose refusals gain the line that they are about. */
export function readJson<T>(text: string, check: (data: unknown) => T): T {
  const data = parseJson(text);
  try {
    return check(data);
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const line = lineOf(text, error.place);
    throw line === undefined ? error : new InputError(`line ${line}, ${error.message}`);
  }
}

/** Runs `check` on the value of `field`, so that its refusals give the whole path. */
export function within<T>(field: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    throw new FieldError(error.place === "" ? field : `${field}.${error.place}`, error.reason);
  }
}
