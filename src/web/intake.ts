import { messageOf } from "../base/words.js";
import { fieldsWhere, isMenuField } from "./fields.js";
import { History } from "./history.js";
import type { Order, Read } from "./messages.js";
import type { ReaderClient } from "./reader-client.js";
import { controlsIn } from "./wording.js";
import type { Work } from "./work.js";

/** Where a problem comes from. A `tab` is this one before a reload, and a `list` is a file of rows. */
export type Origin = "file" | "text" | "link" | "tab" | "list";

/** Other work, as a function of the present one, whose controls may still change while a file is on its way. */
type Opened = (present: Work) => Work;

/** Why something could not be opened. The work from before is still in place. */
export interface Setback {
  readonly origin: Origin;
  readonly message: string;
}

/** Whether the user has a say in how this file is read. Any text that is of no other format passes for a table. */
export function offersChoices({ preview, reading, refusal }: Read): boolean {
  const advised = (reading?.notes ?? [refusal ?? ""]).flatMap(controlsIn);
  if (!preview) return advised.includes("encoding");
  return reading !== undefined || preview.sheets.length + preview.columns.length + advised.length > 0;
}

function orderFor({ source, fields }: Work): Order | undefined {
  return source && { source, fields: fieldsWhere(fields, (id) => !isMenuField(id)) };
}

function isSame(a: Order, b: Order | undefined): boolean {
  return a.source === b?.source && JSON.stringify(a.fields) === JSON.stringify(b.fields);
}

/** Holds the work and its history, and has the file read again whenever a change bears on that. */
export class Intake {
  readonly history = new History<Work>();
  /** What the reader last made of the work. It is out of date while `isBusy`. */
  read: Read | undefined;
  setback: Setback | undefined;
  /** What `read` answers, or will once the reader is done. */
  private order: Order | undefined;
  private job: { readonly isOpening: boolean } | undefined;
  /** The controls may be set before anything is open. */
  private blank: Work = { fields: {} };

  /** `onChange` is told whether the change is part of a gesture, so that more may follow at once. */
  constructor(
    private readonly reader: Pick<ReaderClient, "read">,
    private readonly onChange: (isGesture: boolean) => void,
  ) {}

  get work(): Work {
    return this.history.present ?? this.blank;
  }

  get isBusy(): boolean {
    return this.job !== undefined;
  }

  change(next: Work, gesture?: string): void {
    // The message on a mistake in the text stays while that is mended.
    const isMending =
      this.setback?.origin === "text" && next.draft !== undefined && next.draft !== this.work.draft;
    if (!isMending) this.setback = undefined;
    if (this.history.present) this.history.record(next, gesture);
    else this.blank = next;
    void this.follow(gesture !== undefined);
  }

  /** Tells of something that could not be opened. */
  refuse(setback: Setback): void {
    this.setback = setback;
    this.onChange(false);
  }

  travel(direction: "undo" | "redo"): void {
    this.history[direction]();
    this.setback = undefined;
    if (this.job?.isOpening) this.job = undefined;
    // The keys for this repeat while they are held.
    void this.follow(true);
  }

  /** Takes other work. A file that cannot be read, whatever the controls say, leaves the present work in place. */
  async open(origin: Origin, name: string, fetch: () => Opened | Promise<Opened>): Promise<void> {
    // A reading that is under way is given up.
    if (this.job) this.order = undefined;
    const job = (this.job = { isOpening: true });
    this.setback = undefined;
    this.onChange(false);
    try {
      const next = await fetch();
      const order = orderFor(next(this.work));
      const read = order && job === this.job ? await this.reader.read(order) : null;
      if (!read || job !== this.job) return;
      if (read.refusal !== undefined && origin !== "tab" && !offersChoices(read))
        throw new Error(read.refusal);
      this.history.record(next(this.work));
      [this.order, this.read] = [orderFor(this.work), read];
    } catch (error) {
      if (job !== this.job) return;
      this.setback = {
        origin,
        message: origin === "text" ? messageOf(error) : `${name}: ${messageOf(error)}`,
      };
    }
    this.job = undefined;
    await this.follow(false);
  }

  private async follow(isGesture: boolean): Promise<void> {
    const order = orderFor(this.work);
    if (order && !this.job?.isOpening && !isSame(order, this.order)) {
      const job = (this.job = { isOpening: false });
      this.order = order;
      this.onChange(isGesture);
      const read = await this.reader.read(order);
      if (!read || job !== this.job) return;
      [this.read, this.job] = [read, undefined];
    }
    this.onChange(isGesture);
  }
}
