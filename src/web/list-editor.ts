import { html } from "../report/dom.js";
import { shortNames } from "../report/plots/short-names.js";
import { counted } from "../report/words.js";
import { fill, part } from "./elements.js";
import { BLANK, type Line, type ListId } from "./lists.js";

/** More tick boxes than this would make the page slow. */
const MOST_BOXES = 3000;

/** What each list calls a line, and what an empty price shows. A group has neither a name nor a price. */
const KINDS: Record<ListId, { readonly noun: string; readonly price?: string }> = {
  exclusive: { noun: "Group" },
  rows: { noun: "Row", price: "to find" },
  against: { noun: "Row in use", price: "price" },
};

const textsIn = (line: Element) => [...line.querySelectorAll<HTMLInputElement>("[type=text]")];
const boxesIn = (line: Element) => [...line.querySelectorAll<HTMLInputElement>("[type=checkbox]")];

function typedIn(line: Element): Line {
  const texts = textsIn(line);
  // What was typed is the field's own from here on, so that undo can replace it.
  for (const text of texts) text.dataset.filled = text.value;
  const [name = "", price = ""] = texts.map(({ value }) => value);
  const ticked = boxesIn(line).filter(({ checked }) => checked);
  return { name, price, gives: ticked.map(({ value, dataset }) => [value, Number(dataset.chance)]) };
}

function showLine(element: Element, { name, price, gives }: Line): void {
  textsIn(element).forEach((text, k) => {
    fill(text, [name, price][k]);
  });
  const chances = new Map(gives);
  for (const box of boxesIn(element)) {
    const chance = chances.get(box.value) ?? 1;
    box.checked = chances.has(box.value);
    box.dataset.chance = String(chance);
    const note = box.parentElement?.querySelector(".note");
    if (note) note.textContent = chance === 1 ? "" : `(chance ${chance})`;
  }
}

/** The lines of one list, with a blank one at the end to add another. They are kept, not made anew, since they hold the focus. */
export class ListEditor {
  private readonly element: HTMLElement;
  /** The items that the lines on show have boxes for. */
  private boxed = "";

  constructor(
    private readonly id: ListId,
    private readonly onEdit: (lines: readonly Line[]) => void,
  ) {
    this.element = part(`${id}-lines`);
    this.element.onchange = (event) => {
      event.stopPropagation();
      onEdit(this.typed());
    };
  }

  /** An item that is ticked but gone keeps its box, so that it can be unticked. */
  show(given: readonly Line[], present: readonly string[]): void {
    const { element } = this;
    const items = [...new Set([...present, ...given.flatMap(({ gives }) => gives.map(([item]) => item))])];
    const lines = [...given, BLANK];
    if (lines.length * items.length > MOST_BOXES) {
      this.boxed = "";
      element.replaceChildren(
        `With ${counted(given.length, "line")} and ${counted(items.length, "item")}, this list is too large to edit here.`,
      );
      return;
    }
    if (this.boxed !== JSON.stringify(items)) element.replaceChildren();
    this.boxed = JSON.stringify(items);
    for (const spare of [...element.children].slice(lines.length)) spare.remove();
    lines.forEach((line, k) => {
      showLine(element.children.item(k) ?? element.appendChild(this.makeLine(k, items)), line);
    });
  }

  private typed(): Line[] {
    return [...this.element.children].map(typedIn);
  }

  private makeLine(k: number, items: readonly string[]): HTMLElement {
    const { noun, price } = KINDS[this.id];
    const title = `${noun} ${k + 1}`;
    const field = (what: string, attributes: Record<string, string>) =>
      html(document, "input", { type: "text", "aria-label": `${title}: ${what}`, ...attributes });
    const head =
      price === undefined
        ? [html(document, "span", {}, [title])]
        : [
            field("name", { placeholder: "name", spellcheck: "false" }),
            field("price", { placeholder: price, inputmode: "decimal" }),
          ];
    const boxes = shortNames(items).map((label, j) =>
      html(document, "label", { title: items[j] }, [
        html(document, "input", { type: "checkbox", value: items[j], "aria-label": `${title}: ${label}` }),
        label,
        html(document, "span", { class: "note" }),
      ]),
    );
    const removal = `Remove ${title.toLowerCase()}`;
    const remove = html(document, "button", { type: "button", "aria-label": removal, title: removal }, ["×"]);
    const line = html(
      document,
      "div",
      { class: "line row", role: "group", "aria-label": title, tabindex: -1 },
      [...head, html(document, "span", { class: "ticks" }, boxes), remove],
    );
    remove.onclick = () => {
      // The button is hidden if its line becomes the blank one.
      line.focus();
      this.onEdit(this.typed().toSpliced(k, 1));
    };
    return line;
  }
}
