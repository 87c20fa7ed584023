import { html } from "../report/dom.js";
import { part, rebuild } from "./elements.js";
import { phrasesOf } from "./wording.js";

function pointerTo(id: string, text: string): Node | string {
  const control = part(id);
  if (control.closest("[hidden]")) return text;
  const link = html(document, "a", { href: `#${id}` }, [text]);
  // The address holds the problem, so the link must not be followed.
  link.onclick = (event) => {
    event.preventDefault();
    control.closest("details")?.setAttribute("open", "");
    (control.querySelector("input") ?? control).focus();
  };
  return link;
}

/** A message for the page, in which each control that it names is a link to that control. */
export function notice(message: string, names: readonly string[] = []): (Node | string)[] {
  return phrasesOf(message, names).map(({ text, id }) => (id === undefined ? text : pointerTo(id, text)));
}

/** Does the same to the sentences of sections that were made for the report. */
export function rewordSentences(root: HTMLElement, names: readonly string[]): void {
  for (const sentence of root.querySelectorAll("p, li")) {
    for (const node of [...sentence.childNodes]) {
      if (node instanceof Text) node.replaceWith(...notice(node.data, names));
    }
  }
}

/** The places for a message: under the table's columns, under the problem's text, and beside the answer. */
const PLACES = ["file-error", "text-error", "error"] as const;

export type Place = (typeof PLACES)[number];

/** Shows these messages, and no others. */
export function showErrors(errors: readonly (readonly [Place, string])[]): void {
  for (const place of PLACES) {
    const messages = errors.flatMap(([other, message]) => (other === place ? message : []));
    rebuild(part(place), messages.join("\n"), notice);
  }
}
