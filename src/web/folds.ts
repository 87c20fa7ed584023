// The parts of the form that stay folded until they are in use.
import { counted } from "../report/words.js";
import { element, part } from "./elements.js";
import { rulesIn, type Fields } from "./fields.js";

const some = (count: number, noun: string): string[] => (count > 0 ? [counted(count, noun)] : []);
const linesOn = (list: string): number => Number(part(list).dataset.count);

/** Says beside each fold's title what it holds. One that comes into use, as by a link or by undo, opens. */
export function showFolds(fields: Fields): void {
  const held = {
    exclusive: some(linesOn("exclusive"), "group"),
    rules: [
      ...some(linesOn("rows"), "row"),
      ...some(rulesIn(fields).length, "rule"),
      ...(fields.ending === undefined ? [] : ["an ending"]),
      ...(fields.form === undefined ? [] : ["a form"]),
    ],
    against: some(linesOn("against"), "row"),
  };
  for (const [id, things] of Object.entries(held)) {
    const note = part(`${id}-held`);
    if (things.length > 0 && note.textContent === "") element(`${id}-fold`, HTMLDetailsElement).open = true;
    note.textContent = things.join(", ");
  }
}
