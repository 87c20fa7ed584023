import { SET } from "../base/tolerances.js";
import { bestBy, sum, type Vector } from "../base/vector.js";
import { itemNames } from "../model/problem/problem.js";
import type { Point } from "../report/plots/outline.js";
import { nearestPoint } from "../report/plots/polygon.js";
import { counted } from "../report/words.js";
import { describeChoice } from "./choice.js";
import { input, part } from "./elements.js";
import type { Solved } from "./messages.js";
import type { Stage } from "./stage.js";

/** Pixels within which a mouse and a finger count as being on a point or a segment, which they could never hit. */
const [MOUSE_REACH, FINGER_REACH] = [8, 15];

/** One buyer, placed by the pointer, the arrow keys or typed values. */
export class Buyer {
  private solved: Solved | null = null;
  private readonly field = input("buyer");

  constructor(private readonly stage: Stage) {
    const picture = part("picture");
    picture.onpointermove = picture.onpointerdown = (event) => {
      this.moveTo(
        this.attract(stage.pixelOf(event), event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH),
      );
    };
    picture.onkeydown = (event) => {
      const [x, y] = this.values ?? stage.frame.snap([stage.frame.reach[0] / 2, stage.frame.reach[1] / 2]);
      const to = stage.frame.nudge([x, y], event);
      if (!to) return;
      event.preventDefault();
      this.moveTo(to);
    };
    this.field.oninput = () => {
      this.show(this.solved);
    };
  }

  clear(): void {
    this.field.value = "";
  }

  /** Shows the choice from this result's menu. While there is none for the present set, it shows nothing. */
  show(solved: Solved | null): void {
    this.solved = solved;
    const { values } = this;
    const { reach } = this.stage.frame;
    const marker = part("marker");
    marker.hidden = values?.length !== 2 || values.some((x, j) => x > reach[j]);
    if (values && !marker.hidden) this.stage.place(marker, [values[0], values[1]]);
    let text = "";
    if (solved && values) text = describeChoice(solved.result, values) + this.caveat(solved, values);
    else if (solved) {
      const count = itemNames(solved.result.problem).length;
      text = `${count === 2 ? "Point at the picture, or type" : "Type"} ${counted(count, "value")} of 0 or more${count > 1 ? ", separated by commas" : ""}.`;
    }
    part("choice").textContent = text;
  }

  private get values(): Vector | null {
    const values = this.field.value
      .split(/[\s,;]+/)
      .filter(Boolean)
      .map(Number);
    const count = this.solved ? itemNames(this.solved.result.problem).length : NaN;
    return values.length === count && values.every((x) => x >= 0 && x < Infinity) ? values : null;
  }

  moveTo(v: Point): void {
    this.field.value = v.join(", ");
    this.show(this.solved);
  }

  private attract(pixel: Point, reach: number): Point {
    const { frame } = this.stage;
    const v = frame.fromPixels(pixel);
    const pieces = this.solved?.outlines.at(0)?.pieces ?? [];
    const distance = (point: Point) => Math.hypot(...frame.toPixels(point).map((x, axis) => x - pixel[axis]));
    const near = pieces
      .flatMap((piece) => (piece.length < 3 ? [nearestPoint(piece, v)] : []))
      .filter((point) => distance(point) <= reach);
    return near.length > 0 ? bestBy(near, (point) => -distance(point)) : v;
  }

  private caveat({ outlines }: Solved, values: Vector): string {
    const outline = outlines.at(0);
    if (!outline || outline.omitted > 0 || values.length > 2)
      return " The guarantee covers only buyers in the set.";
    const v: Point = [values[0], values.at(1) ?? 0];
    const holds = outline.pieces.some((piece) =>
      nearestPoint(piece, v).every((x, j) => Math.abs(x - v[j]) <= SET.near * sum(v)),
    );
    return holds ? "" : " This buyer is outside the set as drawn, where nothing is guaranteed.";
  }
}
