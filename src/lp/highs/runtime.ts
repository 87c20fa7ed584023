import { messageOf } from "../../base/words.js";
import { failed, type LpFailure } from "../solver.js";
import loadHighs, { type Highs } from "highs";

const load = loadHighs as unknown as () => Promise<Highs>;

/** The build cannot throw in C++, so a failed allocation aborts. Its JavaScript side has a message of its own. */
const OUT_OF_MEMORY = /^Aborted\(\)|^Unable to allocate WebAssembly memory/;

/** The instance of HiGHS in which new models are made. */
export class Runtime {
  private renewal: Promise<void> | null = null;

  private constructor(public highs: Highs) {}

  static async load(): Promise<Runtime> {
    return new Runtime(await load());
  }

  /**
   * What a throw from `source` means. A crash leaks whatever the interrupted call held, so a fresh instance is sent
   * for. The old one stays usable for the models that it holds, and is collected after the last of them.
   */
  failureOf(error: unknown, source: Highs): LpFailure {
    const message = messageOf(error);
    const isFull = OUT_OF_MEMORY.test(message);
    if ((isFull || error instanceof WebAssembly.RuntimeError) && source === this.highs)
      this.renewal ??= this.renew();
    return failed(isFull ? "the solver ran out of its 2 GiB of memory" : message);
  }

  async recovered(): Promise<void> {
    await this.renewal;
  }

  private async renew(): Promise<void> {
    this.highs = await load().catch(() => this.highs);
    this.renewal = null;
  }
}
