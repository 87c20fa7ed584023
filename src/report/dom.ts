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

/** A table whose first column names the rows. A wide one scrolls sideways, also from the keyboard. */
export function table(
  document: Document,
  label: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
  style: "numbers" | "words" | "offers" = "numbers",
): HTMLElement {
  const heading = (scope: string, text: string) => html(document, "th", { scope }, [text]);
  const top = header.map((text) => heading("col", text));
  const body = rows.map(([first, ...rest]) =>
    html(document, "tr", {}, [
      heading("row", first),
      ...rest.map((text) => html(document, "td", {}, [text])),
    ]),
  );
  return html(document, "div", { class: "scroll", role: "region", "aria-label": label, tabindex: 0 }, [
    html(document, "table", { class: header.length > 12 ? `${style} wide` : style }, [
      html(document, "thead", {}, [html(document, "tr", {}, top)]),
      html(document, "tbody", {}, body),
    ]),
  ]);
}
