import type { Receipt } from "../../core/api/schemas.ts";
import { partitionDistance } from "../../core/coloring/partition-distance.ts";
import { figure } from "../../core/counted.ts";
import { affords, checkAffords } from "../budget/allowances.ts";
import { hasPriority, type IsStrong, isStrongBound } from "../budget/priority.ts";
import { graphWith } from "../graphs/assets.ts";
import { Refusal, unavailable } from "../refusal.ts";
import { rankOf } from "./baseline-account.ts";
import { retireClique } from "./bounds.ts";
import { keepCopy } from "./kinds.ts";
import { visibleName } from "./queries.ts";
import { countAhead, type RankedResult } from "./ranks.ts";
import { bestOf, RANKED_RESULT, wasRecord } from "./standings.ts";
import type { Store } from "./store.ts";
import type { ColoringValue } from "./stored.ts";
import { type GraphState, graphState } from "./summaries.ts";
import type { Usage } from "./usage.ts";

/** A coloring is not stored once this many contributors are as good on its graph. That bounds the board's size. */
const RANKING_PLACES = 10_000;
/** A near copy of the record differs from it in at most this share of the vertices, or in one. */
const NEAR_COPY = 0.05;

/** A coloring, and perhaps a clique, that the Worker has checked. */
export type Verified = Omit<ColoringValue, "version" | "kind" | "at" | "contributor"> & { clique: number[] };

/** The ledger's part of the receipt for a submission. */
export interface Decision extends Omit<Receipt, "bestKnown" | "beatsLiterature" | "warnings"> {
  /** Whether this request stored anything. */
  readonly created: boolean;
}

type Outcome = Receipt["outcome"];

/** Decides whether a checked coloring or clique is stored, and where it ranks. */
export class Submissions {
  private readonly store: Store;
  private readonly usage: Usage;
  /** The records for which a request is waiting on KV. */
  private readonly awaited = new Set<string>();

  constructor(store: Store, usage: Usage) {
    this.store = store;
    this.usage = usage;
  }

  /**
   * Makes sure that the ledger has a copy of the graph's record, to compare submissions with. It lacks one if the
   * record was set before an upgrade, or passed to this coloring when another was hidden.
   */
  async prepare(fingerprint: string): Promise<void> {
    const { record } = graphState(this.store.db, fingerprint);
    if (!record || this.store.db.first("SELECT 1 FROM copies WHERE id = ?", record.id)) return;
    // A failure of KV is ignored here, because a better coloring needs no comparison and must still be taken.
    const coloring = await this.store.coloring(record.id).catch(() => undefined);
    if (coloring) keepCopy(this.store.db, record.id, coloring);
  }

  /**
   * Gives a result its place, and waits for KV if the result must be there before the answer. Nothing before that
   * wait yields, so simultaneous requests fall into one order.
   */
  async submit(client: string, contributor: string, sent: Verified, isStrong: IsStrong): Promise<Decision> {
    const { db, journal } = this.store;
    const before = graphState(db, sent.fingerprint);
    const [placed, entry] = this.place(client, contributor, sent, before, isStrong);
    const { id, colors } = entry;
    const now = graphState(db, sent.fingerprint);
    const isRecord = wasRecord(db, entry);
    const entrySaved = (): boolean => this.isSaved("SELECT home FROM results WHERE id = ?", id);
    // A clique that is smaller than the stored one is not kept, so it has nothing to wait for.
    const cliqueSaved = (): boolean =>
      sent.clique.length < Math.max(before.clique, 1) ||
      this.isSaved("SELECT home FROM cliques WHERE fingerprint = ?", sent.fingerprint);

    const recordWaits = isRecord && !entrySaved();
    const strong =
      (isRecord && (isStrong(entry) || colors === now.bound)) ||
      isStrongBound(sent.fingerprint, sent.clique.length, now.record?.colors);
    const writesNow = (recordWaits || !cliqueSaved()) && this.mayWriteNow(client, entry, strong);
    // After a 503 the record is in the ledger and not in KV. Its finder's next try is answered as the first was meant to be.
    const isRetry =
      writesNow &&
      recordWaits &&
      id === sent.id &&
      entry.contributor === contributor &&
      !this.awaited.has(id);
    const outcome = isRetry ? "stored" : placed;

    const decision = {
      id,
      colors,
      rank: rankOf(db, entry),
      record: outcome === "stored" && isRecord,
      outcome,
      contributor: visibleName(db, entry.contributor),
      provedOptimal: now.bound === colors,
      best: now.record?.colors ?? colors,
      verifiedLowerBound: now.bound,
      created: outcome === "stored" || sent.clique.length > before.clique,
    };
    if (writesNow) {
      this.awaited.add(id);
      await journal.saveNow(client).finally(() => this.awaited.delete(id));
    }
    return { ...decision, saved: entrySaved() && cliqueSaved() };
  }

  /** Stores what a submission would, with no receipt and no write to KV of its own. Tells whether the coloring was new. */
  offer(contributor: string, sent: Verified): boolean {
    const { clique, ...result } = sent;
    const before = graphState(this.store.db, result.fingerprint);
    const isNew = !this.entryInTheWay(contributor, result, before);
    if (isNew) this.addColoring(contributor, result);
    if (clique.length > before.clique) this.addClique(contributor, sent, before);
    return isNew;
  }

  /** Stores what is new in a result, unless the allowances put it off. Gives the entry that the receipt describes. */
  private place(
    client: string,
    contributor: string,
    sent: Verified,
    before: GraphState,
    isStrong: IsStrong,
  ): [Outcome, RankedResult] {
    const { clique, ...result } = sent;
    const provesMore = clique.length > before.clique;
    const priority = hasPriority(sent, before, isStrong);
    if (!priority) checkAffords(this.usage.today, client, "repeat");
    const known = this.entryInTheWay(contributor, result, before);
    if (!known && !provesMore) this.checkRoom(result, before);
    if (!priority && (!known || provesMore)) checkAffords(this.usage.today, client, "entry");
    const placed = known ?? ["stored", this.addColoring(contributor, result)];
    if (provesMore) this.addClique(contributor, sent, before);
    return placed;
  }

  /** Whether KV has the value whose `home` this query selects. */
  private isSaved(query: string, key: string): boolean {
    return this.store.journal.isSaved(this.store.db.first<{ home: string }>(query, key)?.home ?? null);
  }

  /** A record that beats the literature always gets a write to KV of its own. Others get one while the allowances last. */
  private mayWriteNow(client: string, { fingerprint, colors }: RankedResult, strong: boolean): boolean {
    if (colors < (graphWith(fingerprint)?.bestKnown ?? 0)) return true;
    return affords(this.usage.today, client, strong ? "ownWrite" : "weakWrite");
  }

  private addClique(contributor: string, { fingerprint, clique }: Verified, before: GraphState): void {
    retireClique(this.store, fingerprint, before.clique);
    this.store.add({
      version: 1,
      kind: "clique",
      at: this.store.nextTime(),
      fingerprint,
      contributor,
      clique,
    });
  }

  /**
   * Finds the entry that keeps a coloring from being stored: the same coloring, one of the contributor's own that is
   * as good, or the record if this is a near copy of it.
   */
  private entryInTheWay(
    contributor: string,
    { id, fingerprint, colors, coloring }: Omit<Verified, "clique">,
    { record }: GraphState,
  ): [Outcome, RankedResult] | undefined {
    const { db } = this.store;
    const same = db.first<RankedResult>(`SELECT ${RANKED_RESULT} FROM results WHERE id = ?`, id);
    if (same) return ["duplicate", same];
    const own = bestOf(db, contributor, fingerprint);
    if (own && own.colors <= colors) return ["not-better", own];
    const reach = Math.max(1, NEAR_COPY * coloring.length);
    // Each color more than the record's takes a moved vertex, so a coloring with many more is no near copy.
    if (!record || colors < record.colors || colors - record.colors > reach) return undefined;
    const original = this.store.copyOf(record.id);
    if (!original) throw unavailable("the store does not show the record, to compare this with", 60);
    if (partitionDistance(coloring, original, colors) > reach) return undefined;
    return ["duplicate", { ...record, fingerprint }];
  }

  private addColoring(contributor: string, result: Omit<Verified, "clique">): RankedResult {
    const value: ColoringValue = {
      version: 1,
      kind: "coloring",
      at: this.store.nextTime(),
      contributor,
      ...result,
    };
    this.store.add(value);
    return value;
  }

  private checkRoom({ fingerprint, colors }: Omit<Verified, "clique">, { entries }: GraphState): void {
    if (entries < RANKING_PLACES) return;
    if (countAhead(this.store.db, fingerprint, { colors: colors + 1, at: 0 }) < RANKING_PLACES) return;
    const places = figure(RANKING_PLACES);
    throw new Refusal(422, `the coloring is valid, but all ${places} places have ${colors} colors or fewer`);
  }
}
