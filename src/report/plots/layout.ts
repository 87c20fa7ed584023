// Where a plot's frame, ticks and titles go, so that all of its measured text has room.
import { filled, largest } from "../../base/vector.js";
import type { Axis } from "./axis.js";
import { LINE, textWidth, widest, wrap } from "./lettering.js";
import { type Tick, ticksFor } from "./ticks.js";

/** A plot's axes and its size. */
export interface Plane {
  readonly x: Axis;
  readonly y?: Axis;
  /** A figure for each name on the upright axis, which stands on the right of the frame. */
  readonly figures?: readonly string[];
  /** Whether a unit is equally long on both axes. The frame then shrinks to the shape of their domains. */
  readonly isToScale?: boolean;
  /** The pixels across the whole drawing, and those up the frame alone. */
  readonly width?: number;
  readonly height?: number;
  /** The least pixels on either side of the frame. */
  readonly margin?: number;
}

export interface Ruler {
  readonly ticks: readonly Tick[];
  /** The lines of the axis's title. */
  readonly title: readonly string[];
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The frame's corner, and its size. */
  readonly left: number;
  readonly top: number;
  readonly across: number;
  readonly up: number;
  readonly x: Ruler;
  readonly y: Ruler;
}

/** A phone shows a plot of this width with text of 11 pixels, and a journal's column with text of 8 points. */
export const WIDTH = 400;
const HEIGHT = 250;

/** The pixels at the drawing's edge and between texts, and those from the frame to a tick's text. */
export const [GAP, TICK] = [6, 8];

/** The least pixels from one number on an axis to the next. */
const APART = 34;

/** A title that is no longer than this stays on one line, even beside a low frame. */
const SHORT_TITLE = 200;

/** The pixels that the ticks and the title of the upright axis take. */
export const widthOf = ({ ticks, title }: Ruler): number =>
  TICK +
  widest(ticks.flatMap(({ text }) => text.split("\n"))) +
  (title.length > 0 ? GAP + LINE * title.length : 0);

/** The share of the drawing's width beyond which a name beside the frame is wrapped. */
const NAMES = 0.42;

function withMargins(plane: Plane, left: number, right: number): Layout {
  const { x, isToScale, width = WIDTH } = plane;
  const names = plane.y?.names?.map((name) => wrap(name, NAMES * width));
  const y = plane.y && { ...plane.y, names: names?.map((lines) => lines.join("\n")) };
  const row = names ? LINE * largest(names.map(({ length }) => length)) + GAP / 2 : APART;
  const height = Math.max(plane.height ?? HEIGHT, row * (names?.length ?? 0));
  const room = Math.max(width - left - right, APART);
  const shape = isToScale && y ? (y.domain[1] - y.domain[0]) / (x.domain[1] - x.domain[0]) : height / room;
  const across = Math.min(room, height / shape);
  const up = across * shape;
  const start = left + (room - across) / 2;
  const middle = start + across / 2;
  const below = {
    ticks: ticksFor(x, across, (text) => Math.max(textWidth(text) + 2 * GAP, x.names ? 0 : APART)),
    title: wrap(x.label, 2 * (Math.min(middle, width - middle) - GAP)),
  };
  const beside = {
    ticks: y ? ticksFor(y, up, () => row) : [],
    title: wrap(y?.label ?? "", Math.max(up, SHORT_TITLE)),
  };
  const overhang = (widest(beside.title) - up) / 2;
  const top = Math.ceil(GAP + Math.max(overhang, y ? LINE / 4 : 0));
  const bottom = GAP + Math.max(overhang, TICK + LINE * (1 + below.title.length) + GAP / 2);
  return { width, height: Math.ceil(top + up + bottom), left: start, top, across, up, x: below, y: beside };
}

/** The pixels that the text needs on the left of the frame and on its right. */
function marginsFor({ figures }: Plane, { x, y, across }: Layout): number[] {
  return [widthOf(y), figures ? GAP + widest(figures) : 0].map((beside, end) => {
    const overhangs = x.ticks.map(({ share, text }) => textWidth(text) / 2 - across * Math.abs(end - share));
    return Math.ceil(GAP + largest([beside, ...overhangs]));
  });
}

/** The ticks depend on the frame's size, which depends on the ticks. So the margins grow until they hold them. */
export function layOut(plane: Plane): Layout {
  let margins = filled(2, plane.margin ?? 2 * GAP);
  for (;;) {
    const layout = withMargins(plane, margins[0], margins[1]);
    const needed = marginsFor(plane, layout);
    if (!needed.some((margin, end) => margin > margins[end])) return layout;
    margins = margins.map((margin, end) => Math.max(margin, needed[end]));
  }
}
