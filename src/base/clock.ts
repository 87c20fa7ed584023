/** Thrown by work that has no partial answer, when its time is up. */
export class OutOfTime extends Error {
  override readonly name = "OutOfTime";
}

/** The same, when its allowance of work is spent. That happens at the same point on every machine. */
class OutOfWork extends OutOfTime {}

/** The longest stretch, in seconds, for which we hold the event loop when we can help it. */
const BREATH = 0.1;

const now = (): number => performance.now() / 1000;

/** A deadline, an abort signal and an allowance of work, read as one. Only the first two depend on the machine. */
export class Clock {
  private readonly start = now();
  private lastBreath = this.start;
  /** The seconds from its start after which no step gets any grace. */
  private lastCall = Infinity;

  constructor(
    private seconds = Infinity,
    private readonly signal?: AbortSignal,
    private work = Infinity,
    private readonly whole?: Clock,
    /** What went wrong under this clock and all its shares. If time was short, another run may give another result. */
    readonly setbacks: { wasCutShort: boolean; failures: Set<string> } = whole?.setbacks ?? {
      wasCutShort: false,
      failures: new Set(),
    },
  ) {}

  get elapsed(): number {
    return now() - this.start;
  }

  get remaining(): number {
    return this.signal?.aborted ? 0 : Math.max(0, this.seconds - this.elapsed);
  }

  get expired(): boolean {
    if (this.remaining > 0) return this.isSpent;
    return (this.setbacks.wasCutShort = true);
  }

  /** A clock with a share of the time that is left, and an allowance of LP work. */
  share(fraction: number, work = Infinity): Clock {
    return new Clock(this.remaining * fraction, this.signal, work, this);
  }

  /** Brings the deadline forward by `seconds`, and ends all grace at `lastCall`. */
  holdBack(seconds: number, lastCall: number): void {
    this.seconds -= seconds;
    this.lastCall = lastCall;
  }

  /** The time that is left, or these seconds of grace if that is more. */
  atLeast(seconds: number): Clock {
    return new Clock(Math.max(this.remaining, Math.min(seconds, this.grace)), this.signal, Infinity, this);
  }

  /** For the little work that must be done even when time is up. */
  get endless(): Clock {
    return new Clock(Infinity, undefined, Infinity, this);
  }

  /** Counts work against this clock and those that it is a share of. */
  spend(work: number): void {
    this.work -= work;
    this.whole?.spend(work);
  }

  check(): void {
    if (this.expired) throw this.remaining > 0 ? new OutOfWork() : new OutOfTime();
  }

  record(failure: Error): void {
    if (!(failure instanceof OutOfTime)) this.setbacks.failures.add(failure.message);
    else if (!(failure instanceof OutOfWork)) this.setbacks.wasCutShort = true;
  }

  /** Lets the event loop run now and then, since only there can the signal be raised. Then checks the time. */
  async tick(): Promise<void> {
    if (this.signal && now() - this.lastBreath > BREATH) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      this.lastBreath = now();
    }
    this.check();
  }

  private get grace(): number {
    return Math.min(this.lastCall - this.elapsed, this.whole?.grace ?? Infinity);
  }

  private get isSpent(): boolean {
    return this.work <= 0 || (this.whole?.isSpent ?? false);
  }
}
