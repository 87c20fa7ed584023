import { leaveAddress, writeAddress } from "./address.js";
import { showControls } from "./controls.js";
import { button, part, rebuild, select } from "./elements.js";
import { hasField, isFileField, isMenuField } from "./fields.js";
import { showFile } from "./file-form.js";
import { showFolds } from "./folds.js";
import { offersChoices, type Intake, type Setback } from "./intake.js";
import { linkTo } from "./link.js";
import { ListForms } from "./list-forms.js";
import type { Read } from "./messages.js";
import { notice, placeBeside, showErrors } from "./notices.js";
import type { Posed } from "./posed.js";
import { ProblemText } from "./problem-text.js";
import { controlsIn } from "./wording.js";
import type { Source, Work } from "./work.js";

const MOVED = "The set was changed by hand. Any change to how the file is read starts from the file again.";
const UNSOLVED = "This text is not solved yet, so the answer is not for it.";

/** A typed text, as long as nothing but the menu has been changed since. */
function typedText({ source, fields, set }: Work): string | undefined {
  const isChanged = set !== undefined || hasField(fields, (id) => !isMenuField(id));
  return source?.isTyped && !isChanged && typeof source.content === "string" ? source.content : undefined;
}

/** Shows what the user gave: the forms, the problem's text, the address, and the messages on them. */
export class WorkView {
  private readonly text: ProblemText;
  private readonly lists: ListForms;
  /** What the page has last drawn attention to. It does so once for each. */
  private seen: { source?: Source; setback?: Setback; mistake?: string } = {};

  constructor(private readonly intake: Intake) {
    this.lists = new ListForms(intake);
    this.text = new ProblemText((draft) => {
      intake.change({ ...intake.work, draft }, "typing");
    });
  }

  /** While a file is being read, the controls stay as the user left them. */
  show(posed: Posed, isGesture: boolean): void {
    const { work, read, history, isBusy, setback } = this.intake;
    button("undo").disabled = !history.canUndo;
    button("redo").disabled = !history.canRedo;
    leaveAddress();
    if (isBusy || !read) return;
    const hasForm = offersChoices(read) || hasField(work.fields, isFileField);
    part("file-form").hidden = !hasForm;
    if (hasForm) showFile(work, read);
    showControls(work.fields, read);
    this.lists.show(work.fields, read);
    showFolds(work.fields, read);
    select("catalogue").value = work.set ? "" : (work.source?.example ?? "");
    this.text.show(typedText(work) ?? posed.written, work.draft);
    const notes = [
      ...(work.draft === undefined || setback ? [] : [UNSOLVED]),
      ...(hasForm ? (work.set ? [MOVED] : []) : (read.reading?.notes ?? [])),
    ];
    rebuild(part("input-notes"), notes.join(" "), notice);
    if (hasForm && work.source !== this.seen.source && !work.source?.isTyped)
      part("file-form").scrollIntoView({ block: "nearest" });
    this.seen.source = work.source;
    // A link that could not be opened stays in the address, to be mended there.
    if (setback?.origin !== "link") writeAddress(work, () => this.link(work, read, posed), isGesture);
  }

  /** Shows each message beside what it is about. `failure` is the solver's. */
  showErrors({ refusal }: Posed, failure: string | undefined): void {
    const { setback, isBusy } = this.intake;
    const errors: [place: string, message: string][] = [];
    if (setback)
      errors.push([
        setback.origin === "text" ? "text-error" : (placeBeside(setback.message) ?? "error"),
        setback.message,
      ]);
    const message = refusal ?? failure;
    if (message !== undefined) errors.push([placeBeside(message) ?? this.placeFor(message), message]);
    showErrors(errors);
    if (isBusy) return;
    const mistake = errors.find(([place]) => place === "text-error")?.[1];
    const isNew = setback !== undefined && setback !== this.seen.setback;
    if (mistake !== undefined && (isNew || mistake !== this.seen.mistake)) this.text.pointAt(mistake);
    if (isNew) part(errors[0][0]).scrollIntoView({ block: "nearest" });
    this.seen = { ...this.seen, setback, mistake };
  }

  /** The place for a message that blames no control. */
  private placeFor(message: string): string {
    const { work, read } = this.intake;
    if (typedText(work) !== undefined && !controlsIn(message).some(isMenuField)) return "text-error";
    return read?.refusal !== undefined && !part("file-form").hidden ? "file-error" : "error";
  }

  /** Work that is refused has no link. */
  private link(work: Work, read: Read, { task, written }: Posed): string {
    const link = task && written ? linkTo(work, read, written) : "";
    part("unshared").hidden = link !== null;
    return link ?? "";
  }
}
