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

/** The id of the place for a message that starts by naming a control on show: the alert of that control's form. */
export function placeBeside(message: string): string | undefined {
  const id = phrasesOf(message).find(({ text }) => text !== "")?.id;
  if (id === undefined || part(id).closest("[hidden]")) return undefined;
  return part(id).closest("form")?.querySelector("[role=alert]")?.id;
}

/** Shows these messages, each in the alert with its id, and no others. A new message opens the fold that it is in. */
export function showErrors(errors: readonly (readonly [place: string, message: string])[]): void {
  for (const alert of document.querySelectorAll<HTMLElement>("[role=alert]")) {
    const messages = errors.flatMap(([place, message]) => (place === alert.id ? message : []));
    rebuild(alert, messages.join("\n"), (text) => {
      if (text !== "") alert.closest("details")?.setAttribute("open", "");
      return notice(text);
    });
  }
}
