import type { Progress } from "../model/result.js";
import { wordsFor } from "../report/objectives.js";
import { BROKEN_WORKER, type Effort, type Reply, type Request, type Solved, type Task } from "./messages.js";

/** `earlier` is a coarse answer for a set that has been dragged on since, and `stopped` one that the user cut short. */
export type Standing = "coarse" | "tight" | "earlier" | "stopped";

export interface SolverListener {
  readonly solved: (solved: Solved, standing: Standing) => void;
  readonly progress: (progress: Progress) => void;
  readonly failed: (message: string) => void;
}

/** Milliseconds for which the set must rest before a tight solve is worth starting. */
const REST = 150;

/** Milliseconds after which a worker that is still inside one LP is replaced. */
const PATIENCE = 2000;

interface Job {
  readonly task: Task;
  readonly effort: Effort;
  cancelled: boolean;
  isStopped?: boolean;
}

function hasBetterMenu({ result }: Solved, { result: other }: Solved): boolean {
  if (!result.menu || !other.menu) return !other.menu;
  const gain = result.menu.guarantee - other.menu.guarantee;
  return wordsFor(result.problem).minimized ? gain < 0 : gain > 0;
}

/** Solves the latest task coarsely and then tightly in a worker, and drops every other. */
export class SolverClient {
  private worker: Worker | null = null;
  private latest: Task | null = null;
  private job: Job | null = null;
  /** The coarse or held answer to the latest task, until the tight one comes. */
  private coarse: Solved | undefined;
  private isHeld = false;
  /** The task that was solved while its corner was held, and is solved in full once that is let go. */
  private owed: Task | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly listener: SolverListener,
  ) {}

  /** After an `edit`, a coarse job runs on: were each move to cancel it, a drag would show nothing. */
  request(task: Task, cause: "edit" | "load", isHeld = false): void {
    [this.latest, this.coarse, this.isHeld] = [task, undefined, isHeld];
    if (this.job) this.supersede(this.job, cause);
    else this.start(task, "coarse");
  }

  /** The drag has ended. */
  release(): void {
    this.isHeld = false;
    if (this.owed === this.latest && !this.job) this.tighten(this.owed);
  }

  /** Drops the task, so that nothing more is heard of it. */
  cancel(): void {
    [this.latest, this.coarse] = [null, undefined];
    if (this.job) this.supersede(this.job, "load");
    else clearTimeout(this.timer);
  }

  /** Ends the work on the task. What it has proved is delivered, unless the coarse answer has a better menu. */
  stop(): void {
    if (this.job) {
      this.job.isStopped = true;
      this.interrupt();
    } else if (this.coarse) {
      clearTimeout(this.timer);
      this.deliver(this.coarse, "stopped");
    }
  }

  private interrupt(): void {
    this.worker?.postMessage({ type: "stop" } satisfies Request);
  }

  private deliver(solved: Solved, standing: Standing): void {
    this.coarse = standing === "coarse" ? solved : undefined;
    this.listener.solved(solved, standing);
  }

  private supersede(job: Job, cause: "edit" | "load"): void {
    if (!job.cancelled && (job.effort !== "coarse" || cause === "load")) {
      job.cancelled = true;
      this.interrupt();
      this.timer = setTimeout(() => {
        this.dismissWorker();
        this.job = null;
        if (this.latest) this.start(this.latest, "coarse");
      }, PATIENCE);
    }
  }

  private tighten(task: Task): void {
    this.start(task, this.isHeld ? "held" : "tight");
  }

  private start(task: Task, effort: Effort): void {
    clearTimeout(this.timer);
    this.owed = undefined;
    this.job = { task, effort, cancelled: false };
    (this.worker ??= this.hireWorker()).postMessage({ type: "solve", ...task, effort } satisfies Request);
  }

  private hireWorker(): Worker {
    const worker = this.startWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      this.receive(data);
    };
    worker.onerror = () => {
      this.dismissWorker();
      this.receive({ type: "failed", message: BROKEN_WORKER });
    };
    return worker;
  }

  private dismissWorker(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private receive(reply: Reply): void {
    const { job, latest, coarse } = this;
    if (!job) return;
    const current = job.task === latest && !job.cancelled;
    if (reply.type === "progress") {
      if (current && job.effort !== "coarse") this.listener.progress(reply.progress);
      return;
    }
    this.job = null;
    clearTimeout(this.timer);
    if (!latest) return;
    if (!current) {
      this.start(latest, "coarse");
      if (reply.type === "solved" && !job.cancelled) this.listener.solved(reply.solved, "earlier");
    } else if (job.isStopped && coarse && (reply.type !== "solved" || hasBetterMenu(coarse, reply.solved))) {
      this.deliver(coarse, "stopped");
    } else if (reply.type === "late") {
      this.tighten(latest);
    } else if (reply.type === "failed") {
      this.listener.failed(reply.message);
    } else if (job.isStopped) {
      this.deliver(reply.solved, "stopped");
    } else if (job.effort === "held") {
      this.deliver(reply.solved, "tight");
      [this.coarse, this.owed] = [reply.solved, latest];
      if (!this.isHeld) this.tighten(latest);
    } else {
      if (job.effort === "coarse") {
        this.timer = setTimeout(() => {
          this.tighten(latest);
        }, REST);
      }
      this.deliver(reply.solved, job.effort);
    }
  }
}
