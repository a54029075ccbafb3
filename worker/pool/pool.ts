import { DurableObject } from "cloudflare:workers";
import type {
  AttemptWork,
  FoundSets,
  Packing,
  PackingReceipt,
  PoolReceipt,
  PoolStatus,
  SetsReceipt,
  StoredSets,
} from "../../core/api/schemas.ts";
import type { Classes } from "../../core/coloring/coloring.ts";
import { Random } from "../../core/random.ts";
import { type Bindings, isFreePlan } from "../bindings.ts";
import { type Caller, checkAffords, roundStretch, type WorkKind } from "../budget/allowances.ts";
import { CostAccumulator, sumOf } from "../budget/cost-accumulator.ts";
import { MeteredStorage } from "../budget/metered-storage.ts";
import { hasPriority, strengthTest } from "../budget/priority.ts";
import { RequestRate } from "../budget/request-rate.ts";
import { knownGraph, openSite } from "../graphs/assets.ts";
import { graphFacts } from "../graphs/facts.ts";
import { triangleOf } from "../graphs/matrices.ts";
import { randomHex, randomSeed } from "../hashes.ts";
import type { Snapshot } from "../ledger/queued.ts";
import type { SearchState } from "../ledger/searches.ts";
import { type LedgerBinding, ledgerOf } from "../ledger/stub.ts";
import type { Decision, Verified } from "../ledger/submit.ts";
import { type GraphState, targetOf } from "../ledger/summaries.ts";
import { ask, type Reply, reply } from "../reply.ts";
import { type Credit, CrowdForaging, NOT_IN_LEVELS } from "./foraging.ts";
import { LedgerQueue } from "./ledger-queue.ts";
import { chooseParents, depthOf } from "./parents.ts";
import { type Return, receive } from "./receive.ts";
import { carryTo, type PoolGraph } from "./refit.ts";
import { renewed } from "./renewal.ts";
import { breedingSeconds } from "./round-length.ts";
import { emptyPool, type PoolState, upgraded } from "./state.ts";
import { NO_POOL, statusOf } from "./status.ts";

/** What a visitor needs for one round on this graph. */
export interface Round {
  readonly state: GraphState;
  readonly parents: Uint16Array[];
  readonly depth: number;
  readonly generation: number;
  /** How many times longer than usual the round should be. */
  readonly stretch: number;
  readonly attempt?: AttemptWork;
}

/** The answer to what a visitor hands in, with their next round if they asked for it. */
type Answer<Receipt> = Promise<Reply<{ receipt: Omit<Receipt, "next">; round?: Round }>>;

/** What every request starts from. */
interface RequestContext {
  readonly caller: Caller;
  readonly graph: PoolGraph;
  readonly snapshot: Snapshot;
  /** This is undefined unless the graph is colored in levels. */
  readonly foraging: CrowdForaging | undefined;
}

type Returned = Pick<Return, "children" | "generation"> & { readonly next?: boolean };

/** Past this many requests a second, rounds grow longer in proportion. */
const BUSY_PER_SECOND = 100;

/**
 * The Durable Object of one graph, named by its fingerprint. It keeps the graph's pool and the crowd's foraging. It
 * also passes the graph's submissions on to the ledger, many in one call.
 */
export class Pool extends DurableObject<Bindings & LedgerBinding> {
  /** All storage goes through this, so that its rows and bytes count against the allowances. */
  private readonly storage = new MeteredStorage(this.ctx.storage);
  private readonly random = new Random(randomSeed());
  private readonly accumulator = new CostAccumulator();
  private readonly requestRate = new RequestRate();
  private readonly queue = new LedgerQueue(async (requests) => {
    const search = await this.searchToReport();
    return ask(() => ledgerOf(this.env).runQueued(this.fingerprint, this.storage.bytes, requests, search));
  });
  /** The totals of credit that the ledger is known to have, by the id of the totals and the contributor's id. */
  private readonly reported = new Map<string, number>();
  private fingerprint = "";
  private foraging: CrowdForaging | undefined;
  /** The graph's name, if a round was asked for since the last call to the ledger. */
  private searched: string | undefined;

  status(caller: Caller, name: string): Promise<Reply<PoolStatus>> {
    return this.serve(caller, name, "read", async () => {
      const context = await this.contextOf(caller, name);
      return { ...statusOf(this.poolAt(context)), attempt: context.foraging?.status };
    });
  }

  sets(caller: Caller, name: string): Promise<Reply<StoredSets>> {
    return this.serve(
      caller,
      name,
      "read",
      async () => (await this.foragingOf(name))?.download ?? NOT_IN_LEVELS.download,
    );
  }

  nextRound(caller: Caller, name: string): Promise<Reply<Round>> {
    return this.serve(caller, name, "round", async () => {
      const context = await this.contextOf(caller, name);
      checkAffords(context.snapshot.spending, caller.client, "round");
      return this.round(context);
    });
  }

  takeChildren(
    caller: Caller,
    name: string,
    tokenHash: string,
    { next, ...returned }: Returned,
  ): Answer<PoolReceipt> {
    return this.handIn(caller, name, tokenHash, next, (context, contributor) => {
      const before = this.poolAt(context);
      if (!before) {
        const children = returned.children.map(() => ({ outcome: "no-pool" as const, conflicts: null }));
        return { children, credit: 0, pool: NO_POOL };
      }
      const time = { contributor, at: Date.now(), roundMs: this.roundMs(context) };
      const { pool, outcomes } = receive(before, context.graph, { ...returned, ...time }, this.random);
      if (pool !== before) this.storage.put("pool", pool);
      const credit = outcomes.filter(({ outcome }) => outcome === "improved").length;
      return { children: outcomes, credit, pool: statusOf(pool) };
    });
  }

  /** Takes sets that a visitor has gathered. The Worker has checked that they are independent. */
  takeSets(caller: Caller, name: string, tokenHash: string, { sets, next }: FoundSets): Answer<SetsReceipt> {
    return this.handIn(caller, name, tokenHash, next, ({ foraging }, contributor) =>
      (foraging ?? NOT_IN_LEVELS).takeSets(sets, contributor),
    );
  }

  /** Takes a packing of the open level. The Worker has checked that each class is independent. */
  takePacking(caller: Caller, name: string, tokenHash: string, packing: Packing): Answer<PackingReceipt> {
    return this.handIn(caller, name, tokenHash, packing.next, ({ foraging }, contributor) =>
      (foraging ?? NOT_IN_LEVELS).takePacking(packing, contributor),
    );
  }

  exportSets(caller: Caller, name: string): Promise<Reply<CrowdForaging["topSets"]>> {
    return this.serve(
      caller,
      name,
      "always",
      async () => (await this.foragingOf(name))?.topSets ?? { sets: [], finders: {} },
    );
  }

  /** Gives how many of the sets, which have been checked, were new. */
  importSets(
    caller: Caller,
    name: string,
    sets: Classes,
    finders: Record<string, number>,
  ): Promise<Reply<number>> {
    return this.serve(
      caller,
      name,
      "always",
      async () => (await this.foragingOf(name))?.restore(sets, finders) ?? 0,
    );
  }

  submit(caller: Caller, name: string, tokenHash: string, result: Verified): Promise<Reply<Decision>> {
    return this.serve(caller, name, "always", async () => {
      // What the ledger would put off is refused here already, which saves a request.
      const isStrong = await strengthTest(this.env);
      const { current } = this.queue;
      if (current && !hasPriority(result, current.state, isStrong))
        checkAffords(current.spending, caller.client, "repeat");
      return (await this.queue.send({ client: caller.client, tokenHash, result })).decision as Decision;
    });
  }

  /**
   * Drops what this object knows from the ledger. Call it after a change to the graph or its contributors that did
   * not pass through here.
   */
  forgetSnapshot(caller: Caller, name: string): Promise<Reply<void>> {
    return this.serve(caller, name, "always", async () => this.queue.forget());
  }

  /** Runs a request's work, unless work of its kind is put off, and charges the caller with all that it cost. */
  private serve<Value>(
    caller: Caller,
    name: string,
    kind: WorkKind | "always",
    work: () => Promise<Value>,
  ): Promise<Reply<Value>> {
    this.requestRate.countRequest();
    return reply(async () => {
      await openSite(this.env);
      this.fingerprint = knownGraph(name).fingerprint;
      if (kind === "round") this.searched = name;
      const { current } = this.queue;
      if (current && kind !== "always") checkAffords(current.spending, caller.client, kind);
      return work();
    }).finally(() => this.charge(caller));
  }

  private async searchToReport(): Promise<SearchState | undefined> {
    const name = this.searched;
    this.searched = undefined;
    if (name === undefined) return undefined;
    const { target, conflicts } = statusOf(this.storage.get<PoolState>("pool"));
    // Results travel in the same call, and must not fail for this.
    const foraging = await this.foragingOf(name).catch(() => undefined);
    return { target, conflicts: conflicts[0] ?? null, attempt: foraging?.status };
  }

  private async charge({ client, requests }: Caller): Promise<void> {
    const cost = sumOf(this.storage.takeCost(), { workerRequests: requests, objectRequests: 1 });
    const spent = isFreePlan(this.env) && this.accumulator.add(cost);
    if (spent) await reply(() => this.queue.send({ client, spent }));
  }

  /** Takes what a visitor's round has given, tells the ledger of their credit, and adds their `next` round. */
  private handIn<Receipt>(
    caller: Caller,
    name: string,
    tokenHash: string,
    next: boolean | undefined,
    take: (context: RequestContext, contributor: string) => Receipt,
  ): Promise<Reply<{ receipt: Receipt; round?: Round }>> {
    return this.serve(caller, name, "round", async () => {
      const contributor = await this.queue.ownerOf(caller.client, tokenHash);
      const context = await this.contextOf(caller, name);
      checkAffords(context.snapshot.spending, caller.client, "round");
      const receipt = take(context, contributor);
      const round = next ? await this.round(context) : undefined;
      for (const totals of [this.poolAt(context), context.foraging?.credit])
        if (totals) await this.reportCredit(caller.client, contributor, totals);
      return { receipt, round };
    });
  }

  private async contextOf(caller: Caller, name: string): Promise<RequestContext> {
    const [graph, foraging] = [await this.graph(name), await this.foragingOf(name)];
    return { caller, graph, foraging, snapshot: await this.queue.snapshot(caller.client) };
  }

  private async graph(name: string): Promise<PoolGraph> {
    const graph = knownGraph(name);
    return { ...(await triangleOf(this.env, graph)), edges: graph.edges };
  }

  private async foragingOf(name: string): Promise<CrowdForaging | undefined> {
    if (!(await graphFacts(this.env))[name]?.inLevels) return undefined;
    const graph = await this.graph(name);
    this.foraging ??= new CrowdForaging(this.storage, graph);
    return this.foraging;
  }

  private stretch({ caller, snapshot }: RequestContext): number {
    return Math.max(
      roundStretch(snapshot.spending, caller.client),
      this.requestRate.perSecond / BUSY_PER_SECOND,
    );
  }

  private roundMs(context: RequestContext): number {
    return 1000 * breedingSeconds(context.graph.vertices) * this.stretch(context);
  }

  /**
   * Makes a visitor's next round. A graph has no pool until it has an entry, and nobody is given its attempt before
   * that.
   */
  private async round(context: RequestContext): Promise<Round> {
    let pool = this.poolAt(context);
    const foraging = pool && context.foraging;
    const { startsSearch, packer } =
      (pool && foraging?.advance(pool.generation, Date.now(), this.roundMs(context))) || {};
    if (pool && startsSearch) {
      // The members are built on an earlier attempt's packing, so the search starts a new lineage.
      pool = { ...renewed(pool, Date.now()), vainLines: 0 };
      this.storage.put("pool", pool);
    }
    const attempt = foraging?.work;
    const packing = attempt?.stage === "search" ? attempt.classes : [];
    const parents = pool ? chooseParents(pool, this.random, packing).map(({ coloring }) => coloring) : [];
    if (foraging && packer) await this.reportCredit(context.caller.client, packer, foraging.credit);
    const [depth, generation] = pool ? [depthOf(pool), pool.generation] : [0, 0];
    return {
      state: context.snapshot.state,
      parents,
      depth,
      generation,
      stretch: this.stretch(context),
      attempt,
    };
  }

  /**
   * Reads the pool, and brings it to one color below the board's best. Gives nothing while the graph has no entry or
   * is proved optimal.
   */
  private poolAt({ graph, snapshot }: RequestContext): PoolState | undefined {
    const colors = targetOf(snapshot.state);
    if (colors === null) return undefined;
    const stored = this.storage.get<PoolState>("pool");
    const pool = stored ? upgraded(stored, randomHex(8)) : emptyPool(colors, randomHex(8));
    if (pool.colors === colors) return pool;
    const carried = carryTo(pool, graph, colors, this.random);
    this.storage.put("pool", carried);
    return carried;
  }

  /**
   * Tells the ledger a contributor's total of credit, if it has risen. The total is already stored here, so if the
   * ledger is not reached, their next return tells it.
   */
  private async reportCredit(client: string, contributor: string, { id, credit }: Credit): Promise<void> {
    const total = credit[contributor] ?? 0;
    if (total > (this.reported.get(id + contributor) ?? 0)) {
      await this.queue.send({ client, credit: { contributor, pool: id, total } });
      this.reported.set(id + contributor, total);
    }
    // The first release kept credit under keys of its own.
    const key = `credit:${contributor}`;
    const old = this.storage.get<{ total: number; reported: number }>(key);
    if (!old || old.total === old.reported) return;
    const pool = this.storage.get<string>("id") ?? "0".repeat(16);
    await this.queue.send({ client, credit: { contributor, pool, total: old.total } });
    this.storage.put(key, undefined);
  }
}
