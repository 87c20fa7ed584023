import type { Problem } from "../problem/problem.js";
import type { Progress } from "../solve/result.js";
import type { Effort, Reply, Request, Solved } from "./messages.js";

export interface SolverListener {
  /** `earlier` is a coarse answer for a set that has been dragged on since. */
  readonly solved: (solved: Solved, stage: Effort | "earlier") => void;
  readonly progress: (progress: Progress) => void;
  readonly failed: (message: string) => void;
}

/** Milliseconds for which the set must rest before a tight solve is worth starting. */
const REST = 150;

/** Milliseconds after which a worker that is still inside one LP is replaced. */
const PATIENCE = 2000;

interface Job {
  readonly problem: Problem;
  readonly effort: Effort;
  cancelled: boolean;
}

/** Solves the latest problem coarsely and then tightly in a worker, and drops every other. */
export class SolverClient {
  private worker: Worker | null = null;
  private latest: Problem | null = null;
  private job: Job | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly startWorker: () => Worker,
    private readonly listener: SolverListener,
  ) {}

  /** After an `edit`, a coarse job runs on: were each move to cancel it, a drag would show nothing. */
  request(problem: Problem, cause: "edit" | "load"): void {
    this.latest = problem;
    const { job } = this;
    if (!job) this.start(problem, "coarse");
    else if (!job.cancelled && (job.effort === "tight" || cause === "load")) {
      job.cancelled = true;
      this.stop();
      this.timer = setTimeout(() => {
        this.dismissWorker();
        if (this.latest) this.start(this.latest, "coarse");
      }, PATIENCE);
    }
  }

  /** Ends the running job early. Its bracket still holds, and is delivered. */
  stop(): void {
    this.worker?.postMessage({ type: "stop" } satisfies Request);
  }

  private start(problem: Problem, effort: Effort): void {
    clearTimeout(this.timer);
    this.job = { problem, effort, cancelled: false };
    (this.worker ??= this.hireWorker()).postMessage({ type: "solve", problem, effort } satisfies Request);
  }

  private hireWorker(): Worker {
    const worker = this.startWorker();
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      this.receive(data);
    };
    worker.onerror = () => {
      this.dismissWorker();
      this.receive({ type: "failed", message: "The solver could not run. Reload the page to try again." });
    };
    return worker;
  }

  private dismissWorker(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private receive(reply: Reply): void {
    const { job, latest } = this;
    if (!job || !latest) return;
    const current = job.problem === latest && !job.cancelled;
    if (reply.type === "progress") {
      if (current && job.effort === "tight") this.listener.progress(reply.progress);
      return;
    }
    this.job = null;
    clearTimeout(this.timer);
    if (!current) {
      this.start(latest, "coarse");
      if (reply.type === "solved" && !job.cancelled) this.listener.solved(reply.solved, "earlier");
    } else if (reply.type === "failed") {
      this.listener.failed(reply.message);
    } else {
      if (job.effort === "coarse") {
        this.timer = setTimeout(() => {
          this.start(latest, "tight");
        }, REST);
      }
      this.listener.solved(reply.solved, job.effort);
    }
  }
}
