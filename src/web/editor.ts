import { LIMITS } from "../base/limits.js";
import { html } from "../report/dom.js";
import type { Point } from "../report/plots/outline.js";
import { button, input, part } from "./elements.js";
import { addCorner, moveCorner, nextPiece, placeForCorner, removeCorner, type Shape } from "./shapes.js";
import type { Stage } from "./stage.js";

interface Place {
  readonly piece: number;
  readonly corner: number;
}

/** The handles on the set's corners, and the controls that add and remove corners and pieces. */
export class Editor {
  shapes: readonly Shape[] = [];
  private selected: Place = { piece: 0, corner: 0 };
  private readonly handles: HTMLElement[] = [];
  private inFields: Point | null = null;
  private readonly fields = [input("corner-x"), input("corner-y")];

  /** `onEdit` is told whether the pointer still holds the corner, and `onRelease` when it lets go. */
  constructor(
    private readonly stage: Stage,
    private readonly onEdit: (held: boolean) => void,
    private readonly onRelease: () => void,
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
        if (this.fields.every((each) => each.reportValidity())) this.move([x, y], false);
      };
    }
  }

  /** Starts on other shapes. With none, there is nothing to edit. */
  open(shapes: readonly Shape[]): void {
    this.shapes = shapes;
    this.selected = { piece: 0, corner: 0 };
  }

  /** Handles are kept and moved, not made anew, since they hold the focus and the pointer. */
  draw(): void {
    const { shapes, selected, places, handles } = this;
    for (const spare of handles.splice(places.length)) spare.remove();
    places.forEach(({ piece, corner }, k) => {
      const handle = (handles[k] ??= this.makeHandle(k));
      const v = shapes[piece].corners[corner];
      handle.ariaLabel = `Piece ${piece + 1}, corner ${corner + 1}, at ${v[0]}, ${v[1]}`;
      handle.classList.toggle("selected", piece === selected.piece && corner === selected.corner);
      this.stage.place(handle, v);
    });
    part("tools").hidden = shapes.length === 0;
    if (shapes.length === 0) return;
    const { corners, probabilities } = shapes[selected.piece];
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
    let grip: Point = [0, 0];
    handle.onfocus = () => {
      this.selected = this.places[k];
      this.draw();
    };
    handle.onpointerdown = (event) => {
      if (event.button !== 0) return;
      this.selected = this.places[k];
      handle.focus({ preventScroll: true });
      handle.setPointerCapture(event.pointerId);
      const [pointer, centre] = [stage.pixelOf(event), stage.frame.toPixels(this.corner)];
      grip = [pointer[0] - centre[0], pointer[1] - centre[1]];
    };
    handle.onpointermove = (event) => {
      if (!handle.hasPointerCapture(event.pointerId)) return;
      const [left, top] = stage.pixelOf(event);
      this.move(stage.frame.fromPixels([left - grip[0], top - grip[1]]), true);
    };
    handle.onlostpointercapture = this.onRelease;
    handle.onkeydown = (event) => {
      this.selected = this.places[k];
      const to = stage.frame.nudge(this.corner, event);
      if (to) this.move(to, false);
      else if (event.key === "Delete" || event.key === "Backspace") this.remove();
      else return;
      event.preventDefault();
    };
    part("handles").append(handle);
    return handle;
  }

  private move(to: Point, held: boolean): void {
    if (String(to) === String(this.corner)) return;
    const { piece, corner } = this.selected;
    this.shapes = this.shapes.with(
      piece,
      moveCorner(this.shapes[piece], corner, to, input("keep-box").checked),
    );
    this.onEdit(held);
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
    this.shapes = shapes;
    this.selected = selected;
    this.onEdit(false);
    this.handles.find((handle) => handle.classList.contains("selected"))?.focus();
  }
}
