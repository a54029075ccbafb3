import { DurableObject } from "cloudflare:workers";
import type { PoolReceipt, PoolStatus } from "../../core/api/schemas.ts";
import { Random } from "../../core/random.ts";
import type { Env } from "../env.ts";
import { knownGraph, triangleOf } from "../graphs/assets.ts";
import { randomHex, randomSeed } from "../hashes.ts";
import { ledgerOf } from "../objects.ts";
import { ask, type Reply, reply } from "../refusal.ts";
import { chooseParents, depthOf } from "./parents.ts";
import { receive } from "./receive.ts";
import { carryTo, type PoolGraph } from "./refit.ts";
import { emptyPool, type PoolState, ranked } from "./state.ts";

/** A contributor's improvements to this pool, and how many of them the ledger has heard of. */
interface Credit {
  readonly total: number;
  readonly reported: number;
}

function statusOf(pool: PoolState): PoolStatus {
  const members = ranked([...pool.members, ...pool.retired]);
  return {
    target: pool.colors,
    conflicts: members.map(({ conflicts }) => conflicts),
    contributors: new Set(members.map(({ contributor }) => contributor)).size,
  };
}

/** One graph's shared near-colorings. Each call brings the colors that the board asks for now. */
export class Pool extends DurableObject<Env> {
  private readonly saved = this.ctx.storage.kv;
  private readonly random = new Random(randomSeed());

  status(name: string, colors: number): Promise<Reply<PoolStatus>> {
    return reply(async () => statusOf(this.stateAt(await this.graph(name), colors)));
  }

  draw(name: string, colors: number): Promise<Reply<{ parents: Uint16Array[]; depth: number }>> {
    return reply(async () => {
      const pool = this.stateAt(await this.graph(name), colors);
      return {
        parents: chooseParents(pool, this.random).map(({ coloring }) => coloring),
        depth: depthOf(pool),
      };
    });
  }

  take(name: string, colors: number, contributor: string, children: number[][]): Promise<Reply<PoolReceipt>> {
    return reply(async () => {
      const graph = await this.graph(name);
      const before = this.stateAt(graph, colors);
      const { pool, outcomes } = receive(
        before,
        graph,
        { contributor, children, at: Date.now() },
        this.random,
      );
      if (pool !== before) this.saved.put("pool", pool);
      const credit = outcomes.filter(({ outcome }) => outcome === "improved").length;
      await this.addCredit(contributor, credit);
      return { children: outcomes, credit, pool: statusOf(pool) };
    });
  }

  private async graph(name: string): Promise<PoolGraph> {
    const graph = knownGraph(name);
    return { ...(await triangleOf(this.env, graph)), edges: graph.edges };
  }

  private stateAt(graph: PoolGraph, colors: number): PoolState {
    const pool = this.saved.get<PoolState>("pool") ?? emptyPool(colors);
    if (pool.colors === colors) return pool;
    const carried = carryTo(pool, graph, colors, this.random);
    this.saved.put("pool", carried);
    return carried;
  }

  /** Credit is saved with the members. If the ledger is not reached, the contributor's next return tells it. */
  private async addCredit(contributor: string, earned: number): Promise<void> {
    const key = `credit:${contributor}`;
    const soFar = (): Credit => this.saved.get<Credit>(key) ?? { total: 0, reported: 0 };
    const { reported } = soFar();
    const total = soFar().total + earned;
    if (earned > 0) this.saved.put<Credit>(key, { total, reported });
    if (total === reported) return;
    await ask(ledgerOf(this.env).credit({ contributor, pool: this.poolId(), total }));
    this.saved.put<Credit>(key, { ...soFar(), reported: total });
  }

  /** Random, so that totals from before an import are not mistaken for this pool's. */
  private poolId(): string {
    const known = this.saved.get<string>("id");
    if (known) return known;
    const id = randomHex(8);
    this.saved.put("id", id);
    return id;
  }
}
