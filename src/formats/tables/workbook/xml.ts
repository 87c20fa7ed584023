import { decode, Parser } from "saxen";

/** Gives an attribute of the element that has just opened, by its name without a namespace. */
export type Attributes = (name: string) => string | undefined;

/** What to do at the start and the end of an element. Names come without their namespaces. */
export interface Visitor {
  readonly open?: (name: string, attribute: Attributes) => void;
  /** `text` is what stands after the last opening tag. */
  readonly close?: (name: string, text: string) => void;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The parser's own decoder cuts a numbered character to 16 bits, which would spoil an emoji. */
function decoded(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&#(\d+|x[\da-f]+);|&\w+;/gi, (entity, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : decode(entity),
  );
}

/** Parses XML as its pieces come. After each it yields the length so far, so that the caller can stop early. */
export function* visiting(pieces: Iterable<string>, { open, close }: Visitor): Generator<number, void> {
  let [text, length] = ["", 0];
  const parser = new Parser()
    .on("openTag", (name, attributes) => {
      text = "";
      open?.(local(name), (wanted) => {
        const all: Partial<Record<string, string>> = attributes();
        const value = all[wanted] ?? Object.entries(all).find(([key]) => local(key) === wanted)?.[1];
        return value && decoded(value);
      });
    })
    .on("text", (more) => (text += decoded(more)))
    .on("cdata", (more) => (text += more))
    .on("closeTag", (name) => close?.(local(name), text))
    .on("error", (error) => {
      throw error;
    });
  for (const piece of pieces) {
    parser.write(piece);
    yield (length += piece.length);
  }
  parser.end();
}

/** Parses XML to its end. */
export function visit(pieces: Iterable<string>, visitor: Visitor): void {
  Array.from(visiting(pieces, visitor));
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";
