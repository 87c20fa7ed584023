/** Thrown by work that has no partial answer, when its time is up. */
export class OutOfTime extends Error {
  override readonly name = "OutOfTime";
}

/** The longest stretch, in seconds, for which we hold the event loop when we can help it. */
const BREATH = 0.1;

const now = (): number => performance.now() / 1000;

/** A deadline, an abort signal and an allowance of work, read as one. Only the first two depend on the machine. */
export class Clock {
  private readonly start = now();
  private lastBreath = this.start;
  private isShort = false;

  constructor(
    private readonly seconds = Infinity,
    private readonly signal?: AbortSignal,
    private work = Infinity,
    private readonly whole?: Clock,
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
    if (this.remaining > 0) return this.isSpent;
    this.markShort();
    return true;
  }

  /** Whether this clock or a share of it ran out of time, so that another run may give another result. */
  get wasCutShort(): boolean {
    return this.isShort;
  }

  /** A clock with a share of the time that is left, and an allowance of LP work. */
  share(fraction: number, work = Infinity): Clock {
    return new Clock(this.remaining * fraction, this.signal, work, this);
  }

  /** The time that is left, or these seconds if that is more. */
  atLeast(seconds: number): Clock {
    return new Clock(Math.max(this.remaining, seconds), this.signal, Infinity, this);
  }

  /** Counts work against this clock and those that it is a share of. */
  spend(work: number): void {
    this.work -= work;
    this.whole?.spend(work);
  }

  check(): void {
    if (this.expired) throw new OutOfTime();
  }

  /** For work that knows that the time left is too short. */
  giveUp(): never {
    this.markShort();
    throw new OutOfTime();
  }

  /** Lets the event loop run now and then, since only there can the signal be raised. Then checks the time. */
  async tick(): Promise<void> {
    if (this.signal && now() - this.lastBreath > BREATH) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastBreath = now();
    }
    this.check();
  }

  private get isSpent(): boolean {
    return this.work <= 0 || (this.whole?.isSpent ?? false);
  }

  private markShort(): void {
    this.isShort = true;
    this.whole?.markShort();
  }
}
