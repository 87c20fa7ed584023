// What to leave out, so that an answer fits a screen.
import { labelled, page, paragraph } from "./layout.js";

/** The most lines of an answer that is not verbose. */
export const SCREEN_LINES = 25;

/**
 * How much a reader needs a passage, the most needed first. The `answer` is always shown, and a `detail` only on request. The
 * others are shown as far as there is room.
 */
const NEEDS = ["answer", "caveat", "rows", "context", "detail"] as const;

export type Need = (typeof NEEDS)[number];

/** Lines that are shown together. */
export interface Passage {
  readonly need: Need;
  readonly lines: readonly string[];
  /** Ever shorter forms for a full screen. The last of them is always shown. */
  readonly shorter?: readonly (readonly string[])[];
}

/** Passages under one label in the margin. */
export type Section = readonly [label: string, passages: readonly Passage[]];

/** Sections with no empty line between them. */
export type Block = readonly Section[];

/** What the reader asked to see. */
export interface View {
  readonly verbose?: boolean;
  /** The significant digits of bounds and averages. */
  readonly digits?: number;
  /** The names of a table's buyers. */
  readonly labels?: readonly string[];
}

/** A passage of one paragraph for each text that is not empty. */
export const said = (need: Need, ...texts: readonly (string | false | undefined)[]): Passage => ({
  need,
  lines: texts.flatMap((text) => (text ? paragraph(text) : [])),
});

const NOTE = "Note";

export const noteSections = (notes: readonly string[]): Section[] =>
  notes.map((note) => [NOTE, [said("caveat", note)]]);

type Shown = ReadonlyMap<Passage, readonly string[]>;

const linesOf = (block: Block, shown: Shown): string[] =>
  block.flatMap(([label, passages]) =>
    labelled(
      label,
      passages.flatMap((passage) => shown.get(passage) ?? []),
    ),
  );

/** Starts from what must be shown, and adds each other passage, in the order of need, in the longest form that fits. */
function fitted(blocks: readonly Block[], room: number): Shown {
  const passages = blocks.flat().flatMap(([, list]) => list);
  const shown = new Map(
    passages.map((passage) => [
      passage,
      passage.shorter?.at(-1) ?? (passage.need === "answer" ? passage.lines : []),
    ]),
  );
  const heights = () => blocks.map((block) => linesOf(block, shown).length).filter((height) => height > 0);
  const fits = () => heights().reduce((total, height) => total + height + 1, -1) <= room;
  for (const need of NEEDS.slice(0, -1))
    for (const passage of passages.filter((each) => each.need === need))
      for (const form of [passage.lines, ...(passage.shorter ?? []), shown.get(passage) ?? []]) {
        shown.set(passage, form);
        if (fits()) break;
      }
  return shown;
}

/** The last line of a short answer. No note is left out in silence. */
function hintOn(blocks: readonly Block[], shown: Shown): string {
  const { length } = blocks
    .flat()
    .filter(([label, [note]]) => label === NOTE && shown.get(note)?.length === 0);
  return length > 0
    ? `--verbose shows ${length === 1 ? "a note" : `${length} notes`} that did not fit, and more.`
    : "--verbose shows more.";
}

interface Layout extends Pick<View, "verbose"> {
  /** What a flag asked for, which is shown in full after the rest. */
  readonly extras?: readonly Block[];
  /** Short sentences for the last line, on how to read the figures. */
  readonly remarks?: readonly string[];
  readonly lines?: number;
}

/** An answer as text. Unless it is verbose, all but its extras fit so many lines. */
export function screen(
  blocks: readonly Block[],
  { verbose, extras = [], remarks = [], lines = SCREEN_LINES }: Layout,
): string {
  const whole = (some: readonly Block[]) =>
    new Map(some.flat().flatMap(([, passages]) => passages.map((passage) => [passage, passage.lines])));
  const shown = verbose ? whole(blocks) : fitted(blocks, lines - 1);
  const texts = [
    ...blocks.map((block) => linesOf(block, shown)),
    ...extras.map((block) => linesOf(block, whole([block]))),
  ];
  const last = [...remarks, ...(verbose ? [] : [hintOn(blocks, shown)])].join(" ");
  return page(texts) + (last && `${last}\n`);
}
