import { LIMITS } from "../base/limits.js";
import type { AmbiguitySet } from "../model/problem/problem.js";
import { html } from "../report/dom.js";
import type { Point } from "../report/plots/outline.js";
import { button, input, part } from "./elements.js";
import {
  addCorner,
  moveCorner,
  nextPiece,
  placeForCorner,
  removeCorner,
  setOfShapes,
  type Shape,
} from "./shapes.js";
import type { Stage } from "./stage.js";

interface Place {
  readonly piece: number;
  readonly corner: number;
}

/** Pixels that the pointer must travel before a tap becomes a drag. */
const SLACK = 4;

export interface EditorListener {
  /** The edits of one drag, or the key presses on one corner, name the same `gesture`. */
  readonly edit: (set: AmbiguitySet, gesture?: string) => void;
  readonly release: () => void;
  /** A corner is under the pointer or has the focus. */
  readonly point: (corner: Point) => void;
}

/**
 * The handles on the set's corners, and the controls that add and remove corners and pieces. Only the selected handle
 * is a stop for Tab, since passing over the others on the way to those controls would select them.
 */
export class Editor {
  shapes: readonly Shape[] = [];
  /** The set that the shapes stand for, unless they were traced from its outline. */
  private set: AmbiguitySet | undefined;
  private selected: Place = { piece: 0, corner: 0 };
  private readonly handles: HTMLElement[] = [];
  private inFields: Point | null = null;
  private readonly fields = [input("corner-x"), input("corner-y")];
  /** Where and when the pointer went down on a handle, where that was, and whether it has left there. */
  private drag: { from: Point; time: number; centre: Point; isMoving: boolean } | null = null;

  constructor(
    private readonly stage: Stage,
    private readonly listener: EditorListener,
  ) {
    const { frame } = stage;
    button("add-corner").onclick = () => {
      this.add(frame.snap(placeForCorner(this.shapes[this.selected.piece], frame.reach)));
    };
    part("picture").ondblclick = (event) => {
      this.add(frame.fromPixels(stage.pixelOf(event)));
    };
    button("remove-corner").onclick = () => {
      this.remove();
    };
    button("add-piece").onclick = () => {
      const piece = nextPiece(this.shapes, (v) => frame.snap(v));
      this.restructure([...this.shapes, piece], { piece: this.shapes.length, corner: 0 });
    };
    button("remove-piece").onclick = () => {
      this.restructure(this.shapes.toSpliced(this.selected.piece, 1), { piece: 0, corner: 0 });
    };
    for (const field of this.fields) {
      field.onchange = () => {
        const [x, y] = this.fields.map(({ valueAsNumber }) => valueAsNumber);
        if (this.fields.every((each) => each.reportValidity())) this.move([x, y]);
      };
    }
  }

  get isHeld(): boolean {
    return this.drag !== null;
  }

  /** Whether this is the set on show, as it is after an edit. */
  holds(set: AmbiguitySet): boolean {
    return set === this.set;
  }

  /** Starts on another set. With no shapes, there is nothing to edit. */
  open(set: AmbiguitySet | undefined, shapes: readonly Shape[]): void {
    [this.set, this.shapes] = [set, shapes];
    const { piece, corner } = this.selected;
    if (!shapes.at(piece)?.corners.at(corner)) this.selected = { piece: 0, corner: 0 };
  }

  /** Puts these shapes in the place of the set. */
  replace(shapes: readonly Shape[], gesture?: string): void {
    const set = setOfShapes(shapes);
    this.open(set, shapes);
    this.listener.edit(set, gesture);
  }

  /** Handles are kept and moved, not made anew, since they hold the focus and the pointer. */
  draw(): void {
    const { shapes, selected, places, handles } = this;
    for (const spare of handles.splice(places.length)) spare.remove();
    places.forEach(({ piece, corner }, k) => {
      const handle = (handles[k] ??= this.makeHandle(k));
      const v = shapes[piece].corners[corner];
      handle.ariaLabel = `Piece ${piece + 1}, corner ${corner + 1}, at ${v[0]}, ${v[1]}`;
      const isSelected = piece === selected.piece && corner === selected.corner;
      handle.classList.toggle("selected", isSelected);
      handle.tabIndex = isSelected ? 0 : -1;
      this.stage.place(handle, v);
    });
    part("tools").hidden = shapes.length === 0;
    if (shapes.length === 0) return;
    const { corners, probabilities } = shapes[selected.piece];
    part("selection").textContent = `Piece ${selected.piece + 1}, corner ${selected.corner + 1}`;
    // A result that arrives while a value is being typed must not wipe it.
    if (this.inFields !== this.corner) {
      this.inFields = this.corner;
      this.fields.forEach((field, axis) => (field.value = String(this.corner[axis])));
    }
    button("add-corner").disabled = probabilities !== undefined;
    button("remove-corner").disabled = probabilities !== undefined || corners.length === 1;
    button("add-piece").disabled = probabilities !== undefined || shapes.length >= LIMITS.pieces;
    button("remove-piece").disabled = shapes.length === 1;
  }

  private get places(): Place[] {
    return this.shapes.flatMap(({ corners }, piece) => corners.map((_, corner) => ({ piece, corner })));
  }

  private get corner(): Point {
    return this.shapes[this.selected.piece].corners[this.selected.corner];
  }

  private makeHandle(k: number): HTMLElement {
    const { stage } = this;
    const handle = html(document, "button", { type: "button", class: "handle", "aria-describedby": "keys" });
    const point = () => {
      const { piece, corner } = this.places[k];
      this.listener.point(this.shapes[piece].corners[corner]);
    };
    handle.onfocus = () => {
      this.selected = this.places[k];
      this.draw();
      point();
    };
    handle.onpointerdown = (event) => {
      if (event.button !== 0) return;
      this.selected = this.places[k];
      handle.focus({ preventScroll: true });
      handle.setPointerCapture(event.pointerId);
      const centre = stage.frame.toPixels(this.corner);
      this.drag = { from: stage.pixelOf(event), time: event.timeStamp, centre, isMoving: false };
      point();
    };
    handle.onpointermove = (event) => {
      if (handle.hasPointerCapture(event.pointerId)) this.dragTo(stage.pixelOf(event));
      point();
    };
    handle.onlostpointercapture = () => {
      this.drag = null;
      this.listener.release();
    };
    handle.onkeydown = (event) => {
      this.selected = this.places[k];
      const to = stage.frame.nudge(this.corner, event);
      if (to) {
        this.move(to, `keys on corner ${k}`);
        point();
      } else if (event.key === " ")
        this.handles.at((k + (event.shiftKey ? -1 : 1)) % this.handles.length)?.focus();
      else if (event.key === "Delete" || event.key === "Backspace") this.remove();
      else return;
      event.preventDefault();
    };
    part("handles").append(handle);
    return handle;
  }

  private dragTo([left, top]: Point): void {
    const { drag } = this;
    if (!drag) return;
    const [across, down] = [left - drag.from[0], top - drag.from[1]];
    drag.isMoving ||= Math.hypot(across, down) >= SLACK;
    if (!drag.isMoving) return;
    this.move(
      this.stage.frame.fromPixels([drag.centre[0] + across, drag.centre[1] + down]),
      `drag at ${drag.time}`,
    );
  }

  private move(to: Point, gesture?: string): void {
    if (String(to) === String(this.corner)) return;
    const { piece, corner } = this.selected;
    const moved = moveCorner(this.shapes[piece], corner, to, input("keep-box").checked);
    this.replace(this.shapes.with(piece, moved), gesture);
  }

  private add(at: Point): void {
    if (this.shapes.length === 0 || button("add-corner").disabled) return;
    const { piece } = this.selected;
    const shape = this.shapes[piece];
    this.restructure(this.shapes.with(piece, addCorner(shape, at)), { piece, corner: shape.corners.length });
  }

  private remove(): void {
    if (button("remove-corner").disabled) return;
    const { piece, corner } = this.selected;
    const shapes = this.shapes.with(piece, removeCorner(this.shapes[piece], corner));
    this.restructure(shapes, { piece, corner: Math.max(0, corner - 1) });
  }

  private restructure(shapes: readonly Shape[], selected: Place): void {
    this.selected = selected;
    this.replace(shapes);
    this.handles.find((handle) => handle.classList.contains("selected"))?.focus();
  }
}
