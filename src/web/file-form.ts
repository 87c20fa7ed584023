// What the form for a file shows of it: a table's sheets and columns, and what the reader made of them.
import type { Candidate } from "../formats/preview.js";
import type { ProblemReading } from "../formats/problem.js";
import { HOW_TO_CHOOSE } from "../formats/tables/columns.js";
import { html } from "../report/dom.js";
import { part, rebuild, select } from "./elements.js";
import { LONG_COLUMNS } from "./fields.js";
import type { Read } from "./messages.js";
import { notice } from "./notices.js";
import type { Work } from "./work.js";

type Choice = readonly [value: string, text: string];

/** Gives a list its choices. What is chosen is always in it, even where the table has no such column. */
function offer(id: string, choices: readonly Choice[], chosen = ""): void {
  const all = choices.some(([value]) => value === chosen) ? choices : [...choices, [chosen, chosen] as const];
  rebuild(select(id), all, () => all.map(([value, text]) => html(document, "option", { value }, [text])));
}

function tickBox({ key, name, cells }: Candidate): HTMLElement {
  return html(document, "label", {}, [
    html(document, "input", { type: "checkbox", value: key }),
    html(document, "span", {}, [
      html(document, "b", {}, [name]),
      html(document, "span", { class: "note" }, [` ${cells.join(" · ")}`]),
    ]),
  ]);
}

const boxes = (): HTMLInputElement[] => [...part("candidates").querySelectorAll("input")];

export function tickedColumns(): string {
  return boxes()
    .flatMap(({ checked, value }) => (checked ? value : []))
    .join(", ");
}

/** What was read, what was guessed or left out, and what is in doubt. */
function tell({ summary = [], notes = [], buyers }: Partial<ProblemReading>): void {
  const warnings = buyers?.warnings ?? [];
  // An indented line is an item's range, and goes on from the line before.
  const lines = summary
    .join("\n")
    .replace(/\.\n +/, ": ")
    .replace(/\n +/g, "; ")
    .split("\n");
  // The tick boxes stand right above, and need no mention in every note.
  const brief = notes
    .filter((note) => !warnings.includes(note))
    .map((note) => note.replace(HOW_TO_CHOOSE, ""));
  const list = (tag: "p" | "li") => (texts: readonly string[]) =>
    texts.filter(Boolean).map((text) => html(document, tag, {}, notice(text)));
  rebuild(part("file-warnings"), warnings, list("p"));
  rebuild(part("file-notes"), [...lines, ...brief], list("li"));
}

/** Of a file that is no table, only the encoding can be chosen. */
export function showFile({ source, fields }: Work, { preview, reading }: Read): void {
  const { sheets = [], columns = [], candidates = [], chosen = [] } = preview ?? {};
  const shown: Record<string, boolean> = {
    table: preview !== null,
    workbook: sheets.length > 0,
    text: sheets.length === 0,
    answers: fields.layout === "answers",
  };
  part("file-name").textContent = source?.name ?? "";
  for (const group of part("file-form").querySelectorAll<HTMLElement>("[data-for]"))
    group.hidden = !shown[group.dataset.for ?? ""];
  offer("sheet", [["", "guess"], ...sheets.map((name) => [name, name] as const)], fields.sheet);
  const named = columns.map(({ key, name }) => [key, name] as const);
  offer("weights", [["", "none"], ...named], fields.weights);
  for (const [id, start] of Object.entries(LONG_COLUMNS)) offer(id, named, fields[id] ?? start);
  rebuild(part("candidates"), candidates, () => candidates.map(tickBox));
  const ticked = new Set(chosen);
  for (const box of boxes()) box.checked = ticked.has(box.value);
  tell(reading ?? {});
}
