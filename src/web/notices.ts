import { html } from "../report/dom.js";
import { part } from "./elements.js";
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

/** Shows a message in one of the two places for errors, and empties the other. */
export function showError(message: string, place: "error" | "file-error" = "error"): void {
  clearErrors();
  part(place).replaceChildren(...notice(message));
}

export function clearErrors(): void {
  for (const id of ["error", "file-error"]) part(id).replaceChildren();
}
