import { DurableObject } from "cloudflare:workers";
import type { Env } from "../env.ts";
import { Refusal, type Reply, reply, unavailable } from "../refusal.ts";
import { type AccountChange, type AccountRow, Accounts } from "./accounts.ts";
import { type ExportPage, exportPage, importPage } from "./backup.ts";
import { addCredit, creditDueIn, saveCredit } from "./credit.ts";
import { Database } from "./database.ts";
import { Outbox } from "./outbox.ts";
import * as query from "./queries.ts";
import { ranking, type ScoreRow, scoresOf } from "./ranking.ts";
import { type RebuildPage, rebuildPage, rebuildState } from "./rebuild.ts";
import { Store } from "./store.ts";
import type { ColoringValue, CreditTotal, StoredValue } from "./stored.ts";
import { type Decision, submit, type Verified } from "./submit.ts";
import { type GraphState, graphState, graphStates } from "./summaries.ts";

type Answer<Value> = Promise<Reply<Value>>;

export interface ColoringDetails {
  readonly entry: query.EntryRow;
  readonly coloring: number[];
  readonly clique: number[] | null;
  readonly record: boolean;
}

export interface ProfileRows {
  readonly score: ScoreRow;
  readonly rank: number | null;
  readonly entries: (query.EntryRow & { readonly record: boolean })[];
}

const BACKLOG_RETRY_MS = 1_000;
const FAILURE_RETRY_MS = 5 * 60_000;

/** The one object that orders all writes to KV, and keeps the board as an index of them. */
export class Ledger extends DurableObject<Env> {
  protected readonly db = new Database(this.ctx.storage);
  protected readonly store = new Store(this.db, this.env.RESULTS);
  private readonly outbox = new Outbox(this.store);
  private readonly accounts = new Accounts(this.store);
  private remembered?: { revision: number; states: Record<string, GraphState> };
  private rebuilding?: Promise<RebuildPage>;

  board(): Answer<Record<string, GraphState>> {
    return this.read(() => this.states());
  }

  graph(fingerprint: string): Answer<GraphState> {
    return this.read(() => graphState(this.db, fingerprint));
  }

  leaderboard(
    fingerprint: string,
    limit: number,
    offset: number,
  ): Answer<{ rows: query.EntryRow[]; total: number }> {
    return this.read(() => ({
      rows: query.standings(this.db, fingerprint, limit, offset),
      total: graphState(this.db, fingerprint).entries,
    }));
  }

  records(limit: number, fingerprint?: string): Answer<query.RecordRow[]> {
    return this.read(() => query.records(this.db, limit, fingerprint));
  }

  coloring(id: string): Answer<ColoringDetails> {
    return this.read(async () => {
      const entry = query.visibleEntry(this.db, id);
      if (!entry) throw new Refusal(404, `no coloring has the id "${id}"`);
      const clique = query.largestClique(this.db, entry.fingerprint);
      const record = this.holdsRecord(entry);
      const { coloring }: ColoringValue = JSON.parse(await this.store.coloringText(id));
      return { entry, coloring, clique, record };
    });
  }

  ranking(): Answer<ScoreRow[]> {
    return this.read(() => ranking(this.db, Object.values(this.states())));
  }

  profile(name: string): Answer<ProfileRows> {
    return this.read(() => {
      const [account] = this.accounts.named(name);
      if (!account || account.hidden) throw new Refusal(404, `no contributor is named "${name}"`);
      const ranked = ranking(this.db, Object.values(this.states()));
      const place = ranked.findIndex(({ id }) => id === account.id);
      return {
        score: ranked[place] ?? scoresOf(this.db, [account.id])[0],
        rank: place < 0 ? null : place + 1,
        entries: query
          .bestEntries(this.db, account.id)
          .map((row) => ({ ...row, record: this.holdsRecord(row) })),
      };
    });
  }

  identify(tokenHash: string): Answer<AccountRow> {
    return this.read(() => this.accounts.authenticate(tokenHash));
  }

  /** All that a pool needs to take a visitor's children, in one request. */
  admitToPool(tokenHash: string, fingerprint: string): Answer<{ contributor: string; state: GraphState }> {
    return this.read(() => ({
      contributor: this.accounts.authenticate(tokenHash).id,
      state: graphState(this.db, fingerprint),
    }));
  }

  claim(name: string, tokenHash: string): Answer<void> {
    return this.write(() => this.accounts.claim(name, tokenHash));
  }

  submit(tokenHash: string, result: Verified): Answer<Decision> {
    return this.write(() =>
      submit(this.store, this.outbox, this.accounts.authenticate(tokenHash).id, result),
    );
  }

  credit(credit: CreditTotal): Answer<void> {
    return this.write(() => addCredit(this.store, credit));
  }

  changeAccount(name: string, change: AccountChange): Answer<Required<AccountChange>> {
    return this.write(() => this.accounts.change(name, change));
  }

  exportPage(cursor?: string): Answer<ExportPage> {
    return this.read(() => exportPage(this.store, cursor));
  }

  importPage(values: StoredValue[]): Answer<number> {
    return this.write(() => importPage(this.store, this.accounts, values));
  }

  rebuildPage(): Answer<RebuildPage> {
    // Two callers at once would each empty the index, or move its cursor back.
    this.rebuilding ??= rebuildPage(this.store, this.outbox, this.accounts).finally(() => {
      this.rebuilding = undefined;
    });
    const page = this.rebuilding;
    return reply(() => page);
  }

  /** Finishes the writes that a failure left behind, and saves pool credit. */
  override async alarm(): Promise<void> {
    const outcome = await reply(
      async () => (await this.outbox.drain()) && (creditDueIn(this.store) > 0 || saveCredit(this.store)),
    );
    const wait =
      "refusal" in outcome ? FAILURE_RETRY_MS : outcome.value ? creditDueIn(this.store) : BACKLOG_RETRY_MS;
    if (wait < Infinity) await this.db.wakeIn(wait);
  }

  private states(): Record<string, GraphState> {
    const { revision } = this.store;
    if (this.remembered?.revision !== revision) this.remembered = { revision, states: graphStates(this.db) };
    return this.remembered.states;
  }

  private holdsRecord({ id, fingerprint }: query.EntryRow): boolean {
    return graphState(this.db, fingerprint).record?.id === id;
  }

  private read<Value>(work: () => Value | Promise<Value>): Answer<Value> {
    return reply(() => {
      if (rebuildState(this.store)?.step === "filling") throw unavailable("the board is being rebuilt", 30);
      return work();
    });
  }

  private write<Value>(work: () => Promise<Value>): Answer<Value> {
    return reply(() => {
      if (rebuildState(this.store)) throw unavailable("the board is being rebuilt", 60);
      return work();
    });
  }
}
