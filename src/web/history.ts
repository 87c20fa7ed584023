/** Each step may hold a file, so the oldest are forgotten. */
const MOST_STEPS = 200;

/** A value, with the earlier ones for undo and the undone ones for redo. */
export class History<T> {
  private readonly past: T[] = [];
  private future: T[] = [];
  private gesture: string | undefined;

  /** It is undefined until the first value, which cannot be undone. */
  present: T | undefined;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Changes in a row that name the same `gesture`, such as the moves of one drag, make one step. */
  record(next: T, gesture?: string): void {
    const goesOn = gesture !== undefined && gesture === this.gesture;
    if (this.present !== undefined && !goesOn) this.past.push(this.present);
    if (this.past.length > MOST_STEPS) this.past.shift();
    [this.present, this.future, this.gesture] = [next, [], gesture];
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  private step(from: T[], to: T[]): void {
    if (this.present === undefined || from.length === 0) return;
    to.push(this.present);
    [this.present, this.gesture] = [from.pop(), undefined];
  }
}
