import { BROKEN_WORKER, type Order, type Read, type Request } from "./messages.js";

/** Reads files in a worker of its own, since a large table takes seconds and leaving out buyers takes solves. */
export class ReaderClient {
  private worker: Worker | null = null;
  private pending: ((read: Read | null) => void) | null = null;

  constructor(private readonly startWorker: () => Worker) {}

  /** Gives null if another order comes first. */
  read(order: Order): Promise<Read | null> {
    if (this.pending) {
      this.dismissWorker();
      this.answer(null);
    }
    return new Promise((resolve) => {
      this.pending = resolve;
      (this.worker ??= this.hireWorker()).postMessage({ type: "read", ...order } satisfies Request);
    });
  }

  private hireWorker(): Worker {
    const worker = this.startWorker();
    worker.onmessage = ({ data }: MessageEvent<Read>) => {
      this.answer(data);
    };
    worker.onerror = () => {
      this.dismissWorker();
      this.answer({ preview: null, items: [], refusal: BROKEN_WORKER });
    };
    return worker;
  }

  private dismissWorker(): void {
    this.worker?.terminate();
    this.worker = null;
  }

  private answer(read: Read | null): void {
    this.pending?.(read);
    this.pending = null;
  }
}
