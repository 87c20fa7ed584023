import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { formatProblem } from "../formats/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { element } from "./elements.js";

/** A longer text makes its field too slow to type in. */
const LONGEST = 200_000;

/** How a refusal starts, as in `line 3, column 7: ` or `line 3, set.lower.0: `. */
const PLACE = /^(?:line (?<line>\d+)(?:, column (?<column>\d+))?(?:, )?)?(?<path>[\w.$]+(?=: ))?/;

/** The place in a text that a refusal names: by its line and column, by a field's path, or by its line alone. */
export function placeOf(message: string, text: string): number | undefined {
  const found: Partial<Record<string, string>> = PLACE.exec(message)?.groups ?? {};
  const { line, column, path } = found;
  const steps = path?.split(".").map((step) => (/^\d+$/.test(step) ? Number(step) : step)) ?? [];
  const tree = steps.length > 0 ? parseTree(text) : undefined;
  for (; tree && steps.length > 0; steps.pop()) {
    const node = findNodeAtLocation(tree, steps);
    if (node) return node.offset;
  }
  if (line === undefined) return undefined;
  if (message.includes("ends early")) return text.trimEnd().length;
  const above = text.split("\n").slice(0, Number(line) - 1);
  return above.reduce((offset, { length }) => offset + length + 1, Number(column ?? 1) - 1);
}

/** The field in which the problem is shown and can be typed. */
export class ProblemText {
  private readonly field = element("text", HTMLTextAreaElement);
  private problem: ProblemInput | string | undefined;
  private text = "";

  /** `onDraft` is told of what is typed, or of nothing once that is the problem's own text again. */
  constructor(onDraft: (draft: string | undefined) => void) {
    this.field.oninput = () => {
      onDraft(this.field.value === this.text ? undefined : this.field.value);
    };
  }

  /** Shows the draft, if there is one, and otherwise the problem. */
  show(problem: ProblemInput | string | undefined, draft: string | undefined): void {
    if (problem !== this.problem) {
      const text = typeof problem === "object" ? formatProblem(problem) : (problem ?? "");
      [this.problem, this.text] = [problem, text.length <= LONGEST ? text : ""];
    }
    if (this.field.value !== (draft ?? this.text)) this.field.value = draft ?? this.text;
  }

  /** Puts the caret at the place that a refusal names. */
  pointAt(message: string): void {
    const place = placeOf(message, this.field.value);
    if (place === undefined) return;
    // Only a field that gains the focus scrolls to its caret.
    this.field.blur();
    this.field.setSelectionRange(place, place);
    this.field.focus();
  }
}
