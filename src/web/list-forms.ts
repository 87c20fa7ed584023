// The three lists on the page: their lines, their buttons and their files.
import { messageOf } from "../base/words.js";
import { readMenu, readRows } from "../formats/read.js";
import { indicesAmong } from "../model/problem/problem.js";
import { button, input, part, rebuild } from "./elements.js";
import { fileOptionsOf, type Fields } from "./fields.js";
import type { Intake } from "./intake.js";
import { ListEditor } from "./list-editor.js";
import { isFilled, linesIn, linesFor, lineWith, LISTS, textOf, type Line, type ListId } from "./lists.js";
import type { Read } from "./messages.js";
import { notice } from "./notices.js";
import { bytesOf } from "./sources.js";
import { withField } from "./work.js";

type PricedList = Exclude<ListId, "exclusive">;

const namesIn = (read: Read | undefined): string[] => read?.items.map(({ name }) => name) ?? [];

/** Groups that the user has not set are the file's own. */
export function linesOn(id: ListId, fields: Fields, read: Read): Line[] {
  if (id !== "exclusive" || fields[id] !== undefined) return linesIn(fields[id]);
  const names = namesIn(read);
  const groups = (read.written?.exclusive ?? []).map(indicesAmong(names));
  return groups.map((group) => lineWith(group.map((j) => names[j])));
}

export class ListForms {
  private readonly editors = LISTS.map(
    (id) =>
      new ListEditor(id, (lines) => {
        this.put(id, lines);
      }),
  );
  /** What the reader said of each list's file. It is shown while the list is as that file gave it. */
  private readonly remarks = new Map<ListId, { readonly text: string; readonly notes: string }>();

  constructor(private readonly intake: Intake) {
    for (const id of ["rows", "against"] as const) this.listen(id);
  }

  show(fields: Fields, read: Read): void {
    const names = namesIn(read);
    part("exclusive-fold").hidden = names.length < 2;
    LISTS.forEach((id, k) => {
      this.editors[k].show(linesOn(id, fields, read), names);
      if (id === "exclusive") return;
      const text = fields[id];
      const remark = this.remarks.get(id);
      rebuild(part(`${id}-notes`), remark && remark.text === text ? remark.notes : "", (notes) =>
        notice(notes, names),
      );
      button(`${id}-clear`).disabled = text === undefined;
    });
  }

  /** No groups are a choice too, since the file may have some. */
  private put(id: ListId, lines: readonly Line[], others: Fields = {}): void {
    const { work, read } = this.intake;
    const text = id === "exclusive" || lines.some(isFilled) ? textOf(lines) : undefined;
    this.intake.change(
      withField({ ...work, fields: { ...work.fields, ...others } }, id, text, Boolean(read?.preview)),
    );
  }

  private listen(id: PricedList): void {
    const { intake } = this;
    button(`${id}-items`).onclick = () => {
      const lines = linesIn(intake.work.fields[id]).filter(isFilled);
      const alone = new Set(lines.flatMap(({ gives }) => (gives.length === 1 ? gives[0][0] : [])));
      const lacking = namesIn(intake.read).filter((name) => !alone.has(name));
      this.put(id, [...lines, ...lacking.map((name) => lineWith([name], name))]);
    };
    button(`${id}-clear`).onclick = () => {
      button(`${id}-items`).focus();
      this.put(id, []);
    };
    const chooser = input(`${id}-file`);
    chooser.onchange = (event) => {
      event.stopPropagation();
      void this.open(id, chooser.files?.item(0));
      chooser.value = "";
    };
    // Anywhere else, a file that is dropped is a problem.
    part(id).ondrop = (event) => {
      const file = event.dataTransfer?.files.item(0);
      if (!file) return;
      event.preventDefault();
      event.stopPropagation();
      void this.open(id, file);
    };
  }

  /** A file that cannot be read leaves the list as it is. */
  private async open(id: PricedList, file: File | null | undefined): Promise<void> {
    if (!file) return;
    const { work, read } = this.intake;
    const { decimal, encoding } = fileOptionsOf(work.fields);
    const [names, options] = [namesIn(read), { decimal, encoding, fileName: file.name }];
    try {
      const found = await (id === "rows" ? readRows : readMenu)(await bytesOf(file), names, options);
      if (this.intake.work.source !== work.source) return;
      const lines = linesFor("rows" in found ? found.rows : found.menu.options, names);
      this.remarks.set(id, { text: textOf(lines), notes: found.notes.join(" ") });
      this.put(id, lines, "menu" in found && found.menu.combine ? { "against-kind": "combine" } : {});
    } catch (error) {
      this.intake.refuse({ origin: "list", message: `--${id}: ${file.name}: ${messageOf(error)}` });
    }
  }
}
