/** Thrown by work that has no partial answer, when its time is up. */
export class OutOfTime extends Error {
  override readonly name = "OutOfTime";
}

/** The longest stretch, in seconds, for which we hold the event loop when we can help it. */
const BREATH = 0.1;

const now = (): number => performance.now() / 1000;

/** A deadline and an abort signal, read as one. */
export class Clock {
  private readonly start = now();
  private lastBreath = this.start;
  spent = 0;

  constructor(
    private readonly seconds = Infinity,
    private readonly signal?: AbortSignal,
  ) {}

  get elapsed(): number {
    return now() - this.start;
  }

  get remaining(): number {
    return this.signal?.aborted ? 0 : Math.max(0, this.seconds - this.elapsed);
  }

  get isAbortable(): boolean {
    return this.signal !== undefined;
  }

  get expired(): boolean {
    return this.remaining <= 0;
  }

  /** A clock with a share of the time that is left, and at most `most` seconds. */
  share(fraction: number, most = Infinity): Clock {
    return new Clock(Math.min(this.remaining * fraction, most), this.signal);
  }

  spend(work: number): void {
    this.spent += work;
  }

  check(): void {
    if (this.expired) throw new OutOfTime();
  }

  /** Lets the event loop run now and then, since only there can the signal be raised. Then checks the time. */
  async tick(): Promise<void> {
    if (this.signal && now() - this.lastBreath > BREATH) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastBreath = now();
    }
    this.check();
  }
}
