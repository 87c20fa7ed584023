import { largest, sum } from "../base/vector.js";
import { shorten } from "./words.js";

type Attributes = Readonly<Record<string, string | number>>;
type Child = Node | string;

function fill<E extends Element>(element: E, attributes: Attributes, children: readonly Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/** An element. Strings among the children become text, never markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  document: Document,
  tag: Tag,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  document: Document,
  tag: keyof SVGElementTagNameMap,
  attributes: Attributes = {},
  children: readonly Child[] = [],
): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function paragraph(document: Document, text: string, style?: "note" | "verdict"): HTMLElement {
  return html(document, "p", style ? { class: style } : {}, [text]);
}

export function section(document: Document, title: string, children: readonly Node[]): HTMLElement {
  return html(document, "section", {}, [html(document, "h2", {}, [title]), ...children]);
}

/** The characters that fit across a narrow phone, and those that a column's padding takes. */
const [PHONE, PADDING] = [32, 1.5];

/** Whether a table is too wide for a phone even with a line for each word. */
function isCrowded(rows: readonly (readonly string[])[]): boolean {
  const longest = (k: number) =>
    largest(rows.flatMap((row) => (row.at(k) ?? "").split(" ").map(({ length }) => length)));
  return sum(rows[0].map((_, k) => longest(k) + PADDING)) > PHONE;
}

/** A column's name for an attribute. Not every DOM escapes an `&` there, so an invisible joiner keeps it text. */
const cellLabel = (text: string): string => shorten(text, 40).replaceAll("&", "&\u2060");

/**
 * A table whose first column names the rows. A wide one scrolls sideways, also from the keyboard. On a phone each of
 * its rows becomes a block of labelled cells instead.
 */
export function table(
  document: Document,
  label: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
  style: "numbers" | "words" | "offers" = "numbers",
): HTMLElement {
  const crowded = isCrowded([header, ...rows]);
  const labels = header.map((text): Attributes => (crowded ? { "data-label": cellLabel(text) } : {}));
  const top = header.map((text) => html(document, "th", { scope: "col" }, [text]));
  const body = rows.map(([first, ...rest]) =>
    html(document, "tr", {}, [
      html(document, "th", { scope: "row", ...labels[0] }, [first]),
      ...rest.map((text, k) => html(document, "td", labels[k + 1], text ? [text] : [])),
    ]),
  );
  const classes = [style, ...(crowded ? ["crowded"] : []), ...(header.length > 12 ? ["wide"] : [])];
  return html(document, "div", { class: "scroll", role: "region", "aria-label": label, tabindex: 0 }, [
    html(document, "table", { class: classes.join(" ") }, [
      html(document, "thead", {}, [html(document, "tr", {}, top)]),
      html(document, "tbody", {}, body),
    ]),
  ]);
}
