import type { Gpu } from "./device.ts";

/** Half of the 100 ms that keeps a desktop smooth, and far from the 2 s at which Windows resets a driver. */
const AIM_MS = 50;
const MOST_GROWTH = 4;

/** Sizes dispatches by the time that the last one took. It starts small, grows by steps and shrinks at once. */
export class Pacer {
  /** The units of work for the next dispatch. */
  size: number;
  private readonly gpu: Pick<Gpu, "now" | "latency">;
  private readonly most: number;

  constructor(gpu: Pick<Gpu, "now" | "latency">, first: number, most: number) {
    this.gpu = gpu;
    this.size = Math.min(first, most);
    this.most = most;
  }

  /** Runs `work` with `size` units, or with what is `left` if that is less. Gives the milliseconds it took. */
  async run(work: (size: number) => Promise<unknown>, left = Infinity): Promise<number> {
    const size = Math.min(this.size, left);
    const started = this.gpu.now();
    await work(size);
    const elapsed = this.gpu.now() - started;
    const busy = Math.max(elapsed - this.gpu.latency, 0);
    // A short remainder that ends in time says little about a full dispatch.
    if (size === this.size || busy > AIM_MS) {
      const fitting = Math.floor(size * Math.min(AIM_MS / busy, MOST_GROWTH));
      this.size = Math.max(1, Math.min(fitting, this.most));
    }
    return elapsed;
  }
}
