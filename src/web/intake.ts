import { messageOf } from "../base/words.js";
import { formatProblem } from "../formats/problem.js";
import type { Buyers } from "../model/options.js";
import { objectiveOf, type Problem, NEEDS } from "../model/problem/problem.js";
import type { ProblemInput } from "../model/problem/written.js";
import { writeAddress } from "./address.js";
import { AimForm } from "./aim-form.js";
import { element, part, select } from "./elements.js";
import { FileForm } from "./file-form.js";
import type { MenuForm } from "./menu-form.js";
import type { Read } from "./messages.js";
import { notice, showError } from "./notices.js";
import type { ReaderClient } from "./reader-client.js";
import { controlsIn } from "./wording.js";

/** A longer text makes its field too slow to type in. */
const LONGEST_TEXT = 200_000;

/** Milliseconds of quiet before the address is rewritten: browsers throttle pages that do it on every key. */
const QUIET = 200;

const MOVED = "The set was changed by hand. Any change to how the file is read starts from the file again.";

export interface IntakeListener {
  readonly busy: (isBusy: boolean) => void;
  readonly load: (problem: Problem, buyers: Buyers | undefined) => void;
  /** The file and the controls pose no problem, so no answer may stand beside them. */
  readonly clear: () => void;
}

interface Source {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** Its name in the catalogue, or an empty text. */
  readonly example: string;
}

/** Whether the user has a say in how this file is read. Any text that is of no other format passes for a table. */
function offersChoices(read: Read): boolean {
  const { preview } = read;
  const advised = ("reading" in read ? read.reading.notes : [read.refusal]).flatMap(controlsIn);
  if (!preview) return advised.includes("encoding");
  return "reading" in read || preview.sheets.length + preview.columns.length + advised.length > 0;
}

/** Holds the present file, reads it again as the controls change, and keeps the text and the address in step. */
export class Intake {
  private readonly fileForm = new FileForm(() => void this.reread(null));
  private readonly aimForm = new AimForm(() => void this.reread(this.moved));
  private source: Source | null = null;
  private buyers: Buyers | undefined;
  /** The problem as the user has dragged it, which stands in for the file. */
  private moved: Problem | null = null;
  private shown: ProblemInput | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private latest = 0;

  constructor(
    private readonly reader: ReaderClient,
    private readonly menuForm: MenuForm,
    private readonly listener: IntakeListener,
  ) {}

  /** Takes another file. One that cannot be read, whatever the controls say, leaves the present problem in place. */
  async open(name: string, fetch: () => string | Promise<string | Uint8Array>, example = ""): Promise<void> {
    const turn = this.begin("opening");
    let [content, read]: [Source["content"], Read | null] = ["", null];
    try {
      content = await fetch();
      if (turn === this.latest)
        read = await this.reader.read({ content, options: { fileName: name }, costs: new Map() });
    } catch (error) {
      read = { preview: null, refusal: messageOf(error) };
    }
    if (!read || turn !== this.latest) return;
    if ("refusal" in read && !offersChoices(read)) {
      showError(`${name}: ${read.refusal}`);
      part("error").scrollIntoView({ block: "nearest" });
    } else {
      [this.source, this.moved] = [{ name, content, example }, null];
      this.fileForm.open(offersChoices(read) ? name : null);
      this.fileForm.allowSet(true);
      this.aimForm.open();
      this.present(read, example);
      if (offersChoices(read)) part("file-form").scrollIntoView({ block: "nearest" });
    }
    this.end();
  }

  /** Follows a set that the user has changed by hand. */
  replace(problem: Problem): void {
    this.moved = problem;
    select("catalogue").value = "";
    this.reflect(problem, []);
  }

  updateAddress(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      part("unshared").hidden = !this.shown || writeAddress(this.shown, this.menuForm.fields);
    }, QUIET);
  }

  private async reread(moved: Problem | null): Promise<void> {
    const { source, fileForm, aimForm } = this;
    if (!source) return;
    const turn = this.begin("rereading");
    const { objective, costs } = aimForm;
    this.moved = moved;
    fileForm.allowSet(NEEDS[objectiveOf({ objective })] !== "probabilities");
    const read = await this.reader.read({
      content: moved ? formatProblem(moved) : source.content,
      options: { ...(!moved && { ...fileForm.options, fileName: source.name }), objective },
      costs,
    });
    if (!read || turn !== this.latest) return;
    this.present(read, moved ? "" : source.example, moved !== null);
    this.end();
  }

  /** While another file is on its way, the controls still belong to the old one, and so are switched off. */
  private begin(work: "opening" | "rereading"): number {
    part("file-form").inert = part("aim-form").inert = work === "opening";
    this.listener.busy(true);
    return ++this.latest;
  }

  private end(): void {
    part("file-form").inert = part("aim-form").inert = false;
    this.listener.busy(false);
  }

  private present(read: Read, example: string, isMoved = false): void {
    const hasForm = !part("file-form").hidden;
    const reading = "reading" in read ? read.reading : null;
    if (!isMoved) {
      this.fileForm.show(read.preview);
      this.fileForm.tell(reading?.summary ?? [], reading?.notes ?? []);
      [this.buyers, this.moved] = [reading?.buyers, null];
    }
    select("catalogue").value = example;
    if ("refusal" in read) {
      this.listener.clear();
      showError(read.refusal, hasForm ? "file-error" : "error");
      return;
    }
    this.aimForm.show(read.reading.problem);
    this.reflect(read.editable, hasForm ? [] : read.reading.notes);
    this.listener.load(read.reading.problem, this.buyers);
  }

  private reflect(problem: ProblemInput, notes: readonly string[]): void {
    const text = formatProblem(problem);
    element("text", HTMLTextAreaElement).value = text.length <= LONGEST_TEXT ? text : "";
    const moved = this.moved && !part("file-form").hidden ? [MOVED] : [];
    part("input-notes").replaceChildren(...notice([...moved, ...notes].join(" ")));
    this.shown = problem;
    this.updateAddress();
  }
}
