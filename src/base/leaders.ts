/** In each of several contests, the few entrants with the greatest heights. The earlier of two equals leads. */
export class Leaders {
  /** By contest, the height that an entrant must exceed. */
  readonly bar: Float64Array;
  private readonly heights: Float64Array;
  private readonly entrants: Int32Array;

  constructor(
    contests: number,
    private readonly places: number,
    least = 0,
  ) {
    this.bar = new Float64Array(contests).fill(least);
    this.heights = new Float64Array(contests * places).fill(least);
    this.entrants = new Int32Array(contests * places).fill(-1);
  }

  offer(contest: number, entrant: number, height: number): void {
    if (!(height > this.bar[contest])) return;
    const { heights, entrants, places } = this;
    const last = (contest + 1) * places - 1;
    let at = last;
    for (; at > contest * places && heights[at - 1] < height; at--) {
      heights[at] = heights[at - 1];
      entrants[at] = entrants[at - 1];
    }
    heights[at] = height;
    entrants[at] = entrant;
    this.bar[contest] = heights[last];
  }

  /** The leaders of one contest, the highest first. */
  of(contest: number): number[] {
    const leaders = [];
    for (let at = contest * this.places; leaders.length < this.places && this.entrants[at] >= 0; at++)
      leaders.push(this.entrants[at]);
    return leaders;
  }
}
