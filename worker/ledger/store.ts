import { messageOf } from "../../core/input-error.ts";
import { unavailable } from "../refusal.ts";
import type { Database } from "./database.ts";
import { index } from "./indexer.ts";
import { coloringKey, keyOf, type StoredValue } from "./stored.ts";

/** KV may be stale for a minute "or more", so a copy of each new coloring is kept this long. */
const FRESH_MS = 10 * 60_000;

interface Clock {
  /** The latest time on any value. */
  readonly latest: number;
  /** When KV was last written. */
  readonly wroteAt: number;
}

/** KV and its index together. A value is indexed, and so shown, only once KV has taken it. */
export class Store {
  readonly db: Database;
  readonly kv: KVNamespace;
  /** Rises whenever the index changes. */
  revision = 0;
  private writing = 0;

  constructor(db: Database, kv: KVNamespace) {
    this.db = db;
    this.kv = kv;
  }

  /** The time for a new value: now, but later than every value before it. */
  nextTime(): number {
    const at = Math.max(Date.now(), this.clock.latest + 1);
    this.db.storage.kv.put<Clock>("clock", { ...this.clock, latest: at });
    return at;
  }

  /** Milliseconds since KV was last written. */
  get quietFor(): number {
    return this.writing > 0 ? 0 : Date.now() - this.clock.wroteAt;
  }

  /** Writes a value to KV, then indexes it. */
  async commit(value: StoredValue): Promise<void> {
    const text = JSON.stringify(value);
    this.writing++;
    try {
      await this.useKv((kv) => kv.put(keyOf(value), text));
    } finally {
      this.writing--;
    }
    const now = Date.now();
    this.adopt([value], now);
    if (value.kind !== "coloring") return;
    this.db.run("DELETE FROM fresh WHERE writtenAt < ?", now - FRESH_MS);
    this.db.run("REPLACE INTO fresh VALUES (?, ?, ?)", value.id, now, text);
  }

  /** Indexes values that are in KV. */
  adopt(values: readonly StoredValue[], wroteAt = this.clock.wroteAt): void {
    this.revision++;
    this.db.storage.transactionSync(() => {
      for (const value of values) index(this.db, value);
      const latest = Math.max(this.clock.latest, ...values.map((value) => value.at));
      this.db.storage.kv.put<Clock>("clock", { latest, wroteAt });
    });
  }

  /** The stored text of a coloring that is in the index. */
  async coloringText(id: string): Promise<string> {
    const copy = this.db.first<{ value: string }>("SELECT value FROM fresh WHERE id = ?", id);
    return copy?.value ?? this.read(coloringKey(id));
  }

  /** The text under a key that is known to exist. */
  async read(key: string): Promise<string> {
    const text = await this.useKv((kv) => kv.get(key));
    if (text === null) throw unavailable(`the store does not show ${key} yet`, 60);
    return text;
  }

  async useKv<Result>(operation: (kv: KVNamespace) => Promise<Result>): Promise<Result> {
    try {
      return await operation(this.kv);
    } catch (error) {
      console.error("KV failed:", messageOf(error));
      if (/limit exceeded/i.test(messageOf(error)))
        throw unavailable("the store's daily quota is used up", 600);
      throw unavailable("the store failed");
    }
  }

  private get clock(): Clock {
    return this.db.storage.kv.get<Clock>("clock") ?? { latest: 0, wroteAt: 0 };
  }
}
