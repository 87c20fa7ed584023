import { partsOf, unquoted } from "../formats/changes/entries.js";
import { SPREADS } from "../formats/changes/options.js";
import { CHOICES } from "../formats/detect.js";
import type { ReadOptions } from "../formats/options.js";
import type { Candidate, TablePreview } from "../formats/preview.js";
import { HOW_TO_CHOOSE } from "../formats/tables/columns.js";
import { html } from "../report/dom.js";
import { choiceIn, element, input, numberIn, part, select, textIn, watchForm } from "./elements.js";
import { notice, showError } from "./notices.js";

const LONG = ["long-buyer", "long-item", "long-value"];

/** After a change to one of these, a position means another column. */
const RESHAPING = ["sheet", "layout", "delimiter", "header"];

/** Fills a list. What was chosen stays so if it is still there; otherwise the choice at `start` is. */
function offer(id: string, choices: readonly (readonly [value: string, text: string])[], start = 0): void {
  const list = select(id);
  const { value } = list;
  list.replaceChildren(...choices.map(([value, text]) => html(document, "option", { value }, [text])));
  list.value = choices.some(([other]) => other === value) ? value : (choices.at(start)?.[0] ?? "");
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

/** The controls that say how a file is read: a table's sheet, layout and columns, and the set built on its buyers. */
export class FileForm {
  private readonly form = element("file-form", HTMLFormElement);
  private listed = "";

  constructor(onChange: () => void) {
    watchForm(this.form, (control) => {
      if (RESHAPING.includes(control.id)) this.forgetColumns();
      if (control.id === "long-item") input("columns").value = "";
      if (control.closest("#candidates")) {
        const ticked = this.boxes.filter(({ checked }) => checked).map(({ value }) => value);
        // An empty list would bring the guess back, and with it the ticks that were just taken off.
        if (ticked.length === 0) {
          showError("Tick at least one item.", "file-error");
          return;
        }
        input("columns").value = ticked.join(", ");
      }
      onChange();
    });
  }

  get options(): Omit<ReadOptions, "costs"> {
    const [layout, header, columns] = ["layout", "header", "columns"].map(textIn);
    return {
      sheet: textIn("sheet"),
      transpose: layout === "items",
      long: layout === "answers" ? LONG.map((id, k) => textIn(id) ?? String(k + 1)) : undefined,
      columns: columns === undefined ? undefined : partsOf(columns).map(unquoted),
      weights: textIn("weights"),
      missing: choiceIn("missing", CHOICES.missing),
      negative: choiceIn("negative", CHOICES.negative),
      as: choiceIn("as", CHOICES.as),
      cover: numberIn("cover"),
      beliefs: choiceIn("beliefs", SPREADS),
      header: header === undefined ? undefined : header === "yes",
      delimiter: textIn("delimiter"),
      decimal: choiceIn("decimal", CHOICES.decimal),
      encoding: textIn("encoding"),
    };
  }

  /** Starts afresh on another file. One that needs no choices has no name here, and no form. */
  open(name: string | null): void {
    this.form.reset();
    this.forgetColumns();
    this.form.hidden = name === null;
    part("file-name").textContent = name;
  }

  /** An objective that averages over the buyers themselves builds no set on them. */
  allowSet(isAllowed: boolean): void {
    select("as").disabled = input("cover").disabled = select("beliefs").disabled = !isAllowed;
  }

  /** Of a file that is no table, only the encoding can be chosen. */
  show(preview: TablePreview | null): void {
    const { sheets = [], columns = [], candidates = [], chosen = [] } = preview ?? {};
    const shown: Record<string, boolean> = {
      table: preview !== null,
      workbook: sheets.length > 0,
      text: sheets.length === 0,
      answers: textIn("layout") === "answers",
    };
    for (const group of this.form.querySelectorAll<HTMLElement>("[data-for]"))
      group.hidden = !shown[group.dataset.for ?? ""];
    offer("sheet", [["", "guess"], ...sheets.map((name) => [name, name] as const)]);
    const named = columns.map(({ key, name }) => [key, name] as const);
    offer("weights", [["", "none"], ...named]);
    LONG.forEach((id, k) => {
      offer(id, named, k);
    });
    // Boxes that stay keep the focus.
    if (this.listed !== JSON.stringify(candidates))
      part("candidates").replaceChildren(...candidates.map(tickBox));
    this.listed = JSON.stringify(candidates);
    for (const box of this.boxes) box.checked = chosen.includes(box.value);
  }

  /** What was read, and what was guessed or left out. */
  tell(summary: readonly string[], notes: readonly string[]): void {
    // An indented line is an item's range, and goes on from the line before.
    const lines = summary
      .join("\n")
      .replace(/\.\n +/, ": ")
      .replace(/\n +/g, "; ")
      .split("\n");
    // The tick boxes stand right above, and need no mention in every note.
    const brief = notes.map((note) => note.replace(HOW_TO_CHOOSE, ""));
    part("file-notes").replaceChildren(
      ...[...lines, ...brief].filter(Boolean).map((line) => html(document, "li", {}, notice(line))),
    );
  }

  private forgetColumns(): void {
    input("columns").value = select("weights").value = "";
    for (const id of LONG) select(id).replaceChildren();
  }

  private get boxes(): HTMLInputElement[] {
    return [...part("candidates").querySelectorAll("input")];
  }
}
