// The forms, which show the work's fields and report each change to one of them.
import { objectiveOf, OBJECTIVES } from "../model/problem/problem.js";
import { html } from "../report/dom.js";
import { shortNames } from "../report/plots/short-names.js";
import { button, fill, input, part, rebuild, select, type Control } from "./elements.js";
import { buildsSet, isCostField, LONG_COLUMNS, needsPriceList, SET_FIELDS, type Fields } from "./fields.js";
import { tickedColumns } from "./file-form.js";
import type { Intake } from "./intake.js";
import type { Item, Read } from "./messages.js";
import { withField } from "./work.js";

/** More fields than this would bury the page. */
const MOST_COSTS = 100;

const fieldOf = (control: Control): string => control.dataset.field ?? control.id;

function costFields(items: readonly Pick<Item, "field" | "label">[]): (Node | string)[] {
  if (items.length > MOST_COSTS) return ["With this many items, write them in the problem file."];
  const labels = shortNames(items.map(({ label }) => label));
  return items.map(({ field, label }, j) =>
    html(document, "label", { title: label }, [
      `${labels[j]} `,
      html(document, "input", { type: "text", inputmode: "decimal", placeholder: 0, "data-field": field }),
    ]),
  );
}

/** A control that the user has not set shows what the file itself says. */
export function showControls(fields: Fields, { items, written, preview }: Read): void {
  const isList = needsPriceList(fields, preview !== null);
  for (const group of document.querySelectorAll<HTMLElement>("[data-for=survey]")) group.hidden = !preview;
  part("costs").hidden = items.length === 0;
  rebuild(
    part("cost-fields"),
    items.map(({ field, label }) => ({ field, label })),
    costFields,
  );
  const own: Fields = {
    objective: objectiveOf(written ?? {}),
    kind: isList ? "deterministic" : "",
    ...LONG_COLUMNS,
    ...Object.fromEntries(items.map(({ field, own }) => [field, String(own || "")])),
  };
  for (const control of document.querySelectorAll<Control>(
    "form :is(select, textarea, [type=text]):not(.line *)",
  )) {
    fill(control, fields[fieldOf(control)] ?? own[fieldOf(control)] ?? "");
    if (SET_FIELDS.includes(control.id)) control.disabled = !buildsSet(fields);
  }
  select("kind").options[0].disabled = isList;
  input("round-chances").disabled = isList || fields.kind !== undefined;
}

function changeIn(control: Control): [id: string, value: string | undefined] {
  if (control.type === "checkbox") return ["columns", tickedColumns()];
  const id = fieldOf(control);
  // What was typed is the field's own from here on, so that undo can replace it.
  control.dataset.filled = control.value;
  return [id, control.value.trim() === "" ? (isCostField(id) ? "0" : undefined) : control.value];
}

/** Makes the forms, Undo and Redo work. A value that makes no sense is taken too, and is then refused in words. */
export function listenToControls(intake: Intake): void {
  select("objective").append(...OBJECTIVES.map((name) => html(document, "option", {}, [name])));
  for (const form of document.forms) {
    form.onsubmit = (event) => {
      event.preventDefault();
    };
    form.onchange = ({ target }) => {
      if (
        target instanceof HTMLInputElement ||
        target instanceof HTMLSelectElement ||
        target instanceof HTMLTextAreaElement
      )
        intake.change(withField(intake.work, ...changeIn(target), Boolean(intake.read?.preview)));
    };
  }
  for (const direction of ["undo", "redo"] as const) {
    button(direction).onclick = () => {
      intake.travel(direction);
    };
  }
  addEventListener("keydown", (event) => {
    const { target, key, ctrlKey, metaKey, shiftKey, altKey } = event;
    // A field has the browser's own undo, for what is typed in it.
    const isTyping = target instanceof Element && target.matches("textarea, [type=text], [type=number]");
    if (isTyping || altKey || !(ctrlKey || metaKey) || !(/^z$/i.test(key) || (ctrlKey && key === "y")))
      return;
    event.preventDefault();
    button(shiftKey || key === "y" ? "redo" : "undo").click();
  });
}
