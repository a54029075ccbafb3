import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeGraph } from "../../core/formats/write-graph.ts";
import { InputError } from "../../core/input-error.ts";
import { scratchFolder } from "./scratch-folder.ts";
import type { SearchCase } from "./search-cases.ts";

const GRAPH_FILE = "graph.col";

/** Runs a HEAD binary on one case. Its start and its reading of the graph are left out of every time. */
export class Peer {
  private readonly path: string;
  private readonly colors: number;
  private readonly folder = scratchFolder();
  private readonly startSeconds: number;

  constructor(path: string, { graph, colors }: SearchCase) {
    this.path = resolve(path);
    this.colors = colors;
    writeFileSync(join(this.folder, GRAPH_FILE), writeGraph(graph, "col"));
    this.startSeconds = Math.min(...[1, 2].map(() => this.run(["-t", "-i", "1"]).seconds));
  }

  /** Seconds for that many TabuCol moves; `undefined` when it found a coloring first, and so made fewer. */
  timeMoves(moves: number, seed: number): number | undefined {
    const { seconds, solved } = this.run(["-t", "-i", `${moves}`, "-d", `${seed}`]);
    return solved ? undefined : seconds - this.startSeconds;
  }

  /** Seconds to a valid coloring, or `Infinity`. It seeds itself: with a given seed every restart is the same. */
  timeToTarget(movesPerChild: number | undefined, limit: number): number {
    const length = movesPerChild ? ["-i", `${movesPerChild}`] : [];
    const { seconds, solved } = this.run(["-r", "-1", ...length], limit + this.startSeconds);
    return solved ? seconds - this.startSeconds : Infinity;
  }

  private run(flags: string[], limit?: number): { seconds: number; solved: boolean } {
    const started = performance.now();
    const { error, stdout, signal } = spawnSync(this.path, ["-q", ...flags, GRAPH_FILE, `${this.colors}`], {
      cwd: this.folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
      timeout: limit && Math.ceil(limit * 1000),
    });
    const seconds = (performance.now() - started) / 1000;
    const stopped = signal === "SIGINT" || (error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT";
    if (stopped) return { seconds, solved: false };
    if (error) throw new InputError(`the peer ${this.path} could not be run (${error.message})`);
    if (!stdout.includes("nb conflicted edges"))
      throw new InputError(`the peer ${this.path} does not answer as HEAD does`);
    return { seconds, solved: /nb conflicted edges: 0\b/.test(stdout) };
  }
}
