import type { Result } from "../../model/result.js";
import { html, paragraph, section } from "../dom.js";
import { explanationOf } from "../explanation.js";

/** The phases of the optimum, where the result has them. */
export function explanationSections(document: Document, result: Result): HTMLElement[] {
  const parts = explanationOf(result).map(([title, sentences], k) =>
    k === 0
      ? paragraph(document, sentences.join(" "), "note")
      : html(document, "p", {}, [html(document, "strong", {}, [`${title}: `]), sentences.join(" ")]),
  );
  return parts.length > 0 ? [section(document, "The optimum, phase by phase", parts)] : [];
}
