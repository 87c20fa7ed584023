import { REFINING } from "./budget.js";
import { underDeadline } from "./deadline.js";

/** Thrown by work that has no partial answer, when its time is up. */
export class OutOfTime extends Error {
  override readonly name = "OutOfTime";
}

/** The same, when its allowance of work is spent. That happens at the same point on every machine. */
class OutOfWork extends OutOfTime {}

/** The longest stretch, in seconds, for which we hold the event loop when we can help it. */
const BREATH = 0.1;

const now = (): number => performance.now() / 1000;

/** What a look at the clock counts as, so that work without LPs counts too. */
const WORK_PER_LOOK = 20;

/** When all work on a solve ends, proofs and last ratings included. A clock and its shares have one between them. */
interface Ending {
  /** The *last call*, as a reading of `now`. */
  at: number;
  /** An abort brings it forward to so many seconds after it is first seen. */
  afterAbort: number;
  abortedAt?: number;
  /** It does not come before this much more work is done, so that a small problem is answered on any machine. */
  spared: number;
  readonly signal?: AbortSignal;
  /** When the event loop last ran, which is where the signal is raised. */
  lastBreath: number;
}

/** A deadline, an abort signal and an allowance of work, read as one. Only the first two depend on the machine. */
export class Clock {
  private readonly start = now();
  private readonly ending: Ending;
  private isMetered = true;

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
  ) {
    this.ending = whole?.ending ?? {
      at: Infinity,
      afterAbort: Infinity,
      spared: 0,
      signal,
      lastBreath: this.start,
    };
  }

  get elapsed(): number {
    return now() - this.start;
  }

  get remaining(): number {
    const isOver = (this.signal && this.isAborted) || (this.seconds < Infinity && this.grace <= 0);
    return isOver ? 0 : Math.max(0, this.seconds - this.elapsed);
  }

  get isAborted(): boolean {
    const { ending } = this;
    if (ending.signal?.aborted) ending.abortedAt ??= now();
    return ending.abortedAt !== undefined;
  }

  /** The seconds until the last call. After it, no LP is solved and no exact arithmetic is done. */
  get grace(): number {
    const { isAborted, ending } = this;
    if (ending.spared > 0) return Infinity;
    return Math.min(ending.at, isAborted ? (ending.abortedAt ?? 0) + ending.afterAbort : Infinity) - now();
  }

  get expired(): boolean {
    this.count(WORK_PER_LOOK);
    if (this.remaining > 0) return this.isSpent;
    return (this.setbacks.wasCutShort = true);
  }

  /** The same, but never while the last call is put off. */
  get isLate(): boolean {
    return this.grace < Infinity && this.expired;
  }

  /** A clock with a share of the time that is left, and an allowance of LP work. */
  share(fraction: number, work = Infinity): Clock {
    return new Clock(this.remaining * fraction, this.signal, work, this);
  }

  /** Brings the deadline forward by `seconds`. The last call comes at `lastCall`, or `afterAbort` seconds after an abort. */
  holdBack(seconds: number, lastCall: number, afterAbort = Infinity): void {
    this.seconds -= seconds;
    Object.assign(this.ending, { at: this.start + lastCall, afterAbort });
  }

  /** Puts the last call off until this much work is done. */
  spare(work: number): void {
    this.ending.spared = work;
  }

  /** Counts work that no allowance pays for. */
  count(work: number): void {
    this.ending.spared -= work;
  }

  /** Runs a synchronous task whose exact arithmetic throws `OutOfTime` after the last call. */
  untilLastCall<T>(task: () => T): T {
    return underDeadline((work) => {
      this.count(work);
      this.checkLastCall();
    }, task);
  }

  /** The same, for a task that must end with this clock. */
  untilLate<T>(task: () => T): T {
    return underDeadline((work) => {
      this.count(work);
      if (this.isLate) throw new OutOfTime();
    }, task);
  }

  /** Runs a small synchronous task without which there is no result, even after the last call. */
  regardless<T>(task: () => T): T {
    const { spared } = this.ending;
    this.spare(Infinity);
    try {
      return task();
    } finally {
      this.spare(spared);
    }
  }

  /** The time that is left, or these seconds of grace if that is more. */
  atLeast(seconds: number): Clock {
    return new Clock(Math.max(this.remaining, Math.min(seconds, this.grace)), this.signal, Infinity, this);
  }

  /** For the little work that is done even when time is up. Its LPs still end at the last call. */
  get endless(): Clock {
    return new Clock(Infinity, undefined, Infinity, this);
  }

  /** The same deadline, for work that counts against this clock's allowance but does not end with it. */
  get unmetered(): Clock {
    const clock = new Clock(this.remaining, this.signal, Infinity, this);
    clock.isMetered = false;
    return clock;
  }

  /** This clock, or in place of an endless one, a clock that leaves most of the time to the steps that follow. */
  get refining(): Clock {
    if (this.seconds < Infinity || !this.whole) return this;
    return new Clock(
      Math.max(REFINING.seconds, REFINING.share * this.whole.refining.remaining),
      undefined,
      Infinity,
      this,
    );
  }

  /** Counts work against this clock and those that it is a share of. */
  spend(work: number): void {
    this.work -= work;
    this.whole?.spend(work);
  }

  check(): void {
    if (this.expired) throw this.remaining > 0 ? new OutOfWork() : new OutOfTime();
  }

  checkLastCall(): void {
    if (this.grace <= 0) throw new OutOfTime();
  }

  record(failure: Error): void {
    if (!(failure instanceof OutOfTime)) this.setbacks.failures.add(failure.message);
    else if (!(failure instanceof OutOfWork)) this.setbacks.wasCutShort = true;
  }

  /** Lets the event loop run now and then, since only there can the signal be raised. */
  async breathe(): Promise<void> {
    const { ending } = this;
    if (!ending.signal || this.isAborted || now() - ending.lastBreath <= BREATH) return;
    await new Promise((resolve) => setTimeout(resolve, 0));
    ending.lastBreath = now();
  }

  /** The same, and then checks the time. */
  async tick(): Promise<void> {
    await this.breathe();
    this.check();
  }

  private get isSpent(): boolean {
    return this.work <= 0 || (this.isMetered && (this.whole?.isSpent ?? false));
  }
}
