import type { ApiClient } from "../api/client.ts";
import type { Work } from "../api/schemas.ts";
import type { Graph } from "../graph/graph.ts";
import { Random } from "../random.ts";
import type { Platform } from "../run/platform.ts";
import type { SolveOptions, SolveResult } from "../run/types.ts";
import { checkOptions } from "../solve/options.ts";
import type { ProveResult } from "../solve/prove.ts";
import type { ResultSink } from "./outbox.ts";
import { RoundSearch } from "./round-search.ts";
import { TaskSupply } from "./task-supply.ts";
import { Visit } from "./visit.ts";
import { WorkSource } from "./work-source.ts";

/** How long the search waits for a round of posts before it goes on beside it. */
const POST_PATIENCE_MS = 2000;
/** A round goes on to the end of the visit if that is nearer than this many rounds, since a scrap is of little use. */
const LONGEST_LAST_ROUND = 1.5;

interface ContributeOptions extends Omit<SolveOptions, "population" | "seed" | "target" | "time"> {
  /** Work on this graph only. */
  graph?: string;
  /** Seconds in all; without it, until the signal aborts. */
  time?: number;
  /** "gpu" asks for work that suits a real GPU. */
  device?: "cpu" | "gpu";
  /** The server chooses no larger graph. */
  maxVertices?: number;
  /** How often the caller has seen the server come back. A rise ends the wait after an outage. */
  reconnections?: () => number;
  /** The least time to stay on a graph, so that a watcher can follow those that are solved at once. */
  lingerSeconds?: number;
  /** Before each run. While the graph stays the same object, progress goes on from the run before. */
  onTask?: (work: Work, graph: Graph) => void;
  onResult?: (work: Work, result: SolveResult | ProveResult) => void;
  /** The server gave no work. The search goes on where there is a graph in hand, and asks again later. */
  onOutage?: (message: string) => void;
}

interface Contribution {
  readonly runs: number;
  /** Whether it ended because every graph on offer is proved optimal. */
  readonly nothingLeft: boolean;
}

/**
 * Takes work from the server, searches from what it hands out, and gives colorings and each round's return to the
 * outbox, again and again. The caller closes the outbox afterwards, which posts what is left.
 */
export async function contribute(
  client: ApiClient,
  outbox: ResultSink,
  options: ContributeOptions,
  platform: Platform,
): Promise<Contribution> {
  const {
    graph,
    time = Infinity,
    device,
    maxVertices,
    reconnections,
    lingerSeconds = 0,
    onTask,
    onResult,
    onOutage,
    ...search
  } = options;
  checkOptions({ ...search, time });
  const source = new WorkSource(client, outbox, {
    graph,
    device,
    maxVertices,
    threads: search.threads ?? platform.cores,
  });
  const visit = new Visit(time, search.signal, platform, client.clock);
  const tasks = new TaskSupply(source, visit, platform, { onOutage, reconnections });
  const searcher = new RoundSearch(outbox, search, platform);
  let runs = 0;
  try {
    for (; visit.secondsLeft > 0; runs++) {
      const task = await tasks.next(searcher.hasMoreToDo);
      if (task === "nothing-left") return { runs, nothingLeft: true };
      const left = visit.secondsLeft;
      if (!task || left <= 0) break;
      const { work } = task;
      const startedAt = platform.now();
      onTask?.(work, task.graph);
      const seconds = left < LONGEST_LAST_ROUND * work.seconds ? left : work.seconds;
      const seed = task.isFresh ? work.seed : new Random(work.seed + runs).uint32();
      const { result, returned } = await searcher.round(task, seconds, seed);
      onResult?.(work, result);
      // The server would take a round that was asked for and never run as one that found nothing.
      const next = source.stays && visit.secondsLeft > 0;
      if (result.optimal) source.proved.add(work.instance.name);
      else if (returned) outbox.addReturn(work.instance.name, { ...returned, next });

      if (visit.secondsLeft > 0)
        await visit.waitUntil(platform.now() + POST_PATIENCE_MS, outbox.flushIfDue());
      // An algorithm that ends at once, such as DSATUR, must not flood the server with requests.
      const leastSeconds = Math.max(lingerSeconds, result.optimal ? 0 : 1);
      await visit.waitUntil(startedAt + leastSeconds * 1000);
      await visit.waitWhile(() => search.pace?.paused === true);
    }
    return { runs, nothingLeft: false };
  } finally {
    visit.end();
    searcher.close();
  }
}
