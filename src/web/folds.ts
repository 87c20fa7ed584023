// The parts of the form that stay folded until they are in use.
import { counted } from "../report/words.js";
import { element, part } from "./elements.js";
import { rulesIn, type Fields } from "./fields.js";
import { linesOn } from "./list-forms.js";
import { isFilled, type ListId } from "./lists.js";
import type { Read } from "./messages.js";

const some = (count: number, noun: string): string[] => (count > 0 ? [counted(count, noun)] : []);

/** Says beside each fold's title what it holds. One that comes into use, as by a link or by undo, opens. */
export function showFolds(fields: Fields, read: Read): void {
  const lines = (id: ListId) => linesOn(id, fields, read).filter(isFilled).length;
  const held = {
    exclusive: some(lines("exclusive"), "group"),
    rules: [
      ...some(lines("rows"), "row"),
      ...some(rulesIn(fields).length, "rule"),
      ...(fields.ending === undefined ? [] : ["an ending"]),
      ...(fields.form === undefined ? [] : ["a form"]),
    ],
    against: some(lines("against"), "row"),
  };
  for (const [id, things] of Object.entries(held)) {
    const note = part(`${id}-held`);
    if (things.length > 0 && note.textContent === "") element(`${id}-fold`, HTMLDetailsElement).open = true;
    note.textContent = things.join(", ");
  }
}
