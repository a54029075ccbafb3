import { type ApiClient, ApiError } from "../api/client.ts";
import type { Work, WorkQuery } from "../api/schemas.ts";
import type { Graph } from "../graph/graph.ts";
import { fetchGraph } from "./fetch-graph.ts";
import type { ResultSink } from "./outbox.ts";

/** With a graph in hand, searching on beats waiting long for the server. */
const IMPATIENT_SECONDS = 5;

export interface Task {
  readonly work: Work;
  readonly graph: Graph;
}

/** Asks the server for work, allowing for what this client knows and the server has not yet heard. */
export class WorkSource {
  /** The graphs that this client has proved optimal. */
  readonly proved = new Set<string>();
  private readonly client: ApiClient;
  private readonly outbox: ResultSink;
  private readonly query: WorkQuery;
  private last: Task | undefined;

  constructor(client: ApiClient, outbox: ResultSink, query: WorkQuery) {
    this.client = client;
    this.outbox = outbox;
    this.query = query;
  }

  /** Gives undefined when nothing is left to do. */
  async next(signal: AbortSignal): Promise<Task | undefined> {
    if (this.query.graph !== undefined && this.proved.size > 0) return undefined;
    // The server would go on offering a graph with no entry, as long as our entry waits in the outbox.
    const waiting = this.query.graph === undefined ? await this.outbox.pending() : [];
    const skip = new Set([...this.proved, ...waiting.map((result) => result.instance)]);
    let work = await this.ask(skip, signal);
    if (!work && skip.size > this.proved.size) work = await this.ask(this.proved, signal);
    if (!work) return undefined;
    const inHand = this.last?.work.instance.fingerprint === work.instance.fingerprint && this.last.graph;
    this.last = { work, graph: inHand || (await fetchGraph(this.client, work.instance, { signal })) };
    return this.last;
  }

  private async ask(skip: Set<string>, signal: AbortSignal): Promise<Work | undefined> {
    const options = { signal, ...(this.last && { timeoutSeconds: IMPATIENT_SECONDS }) };
    try {
      return await this.client.work({ ...this.query, skip: [...skip].join(",") }, options);
    } catch (error) {
      if (error instanceof ApiError && error.status === 409) return undefined;
      throw error;
    }
  }
}
