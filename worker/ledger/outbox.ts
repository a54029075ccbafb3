import { unavailable } from "../refusal.ts";
import type { Store } from "./store.ts";
import { type CliqueValue, type ColoringValue, keyOf } from "./stored.ts";

/** KV takes one write a second to a key. */
const KEY_REST_MS = 1_500;
const CAPACITY = 500;
const RETRY_MS = 60_000;
const DRAIN_BATCH = 20;

/**
 * Values on their way to KV. A value gets its place in the order here, durably, before KV is asked.
 * If KV fails or the object is reset, the client's next try or the alarm finishes the write.
 */
export class Outbox {
  private readonly store: Store;
  private readonly sending = new Map<string, Promise<void>>();

  constructor(store: Store) {
    this.store = store;
  }

  get size(): number {
    return this.store.db.count("SELECT count(*) FROM outbox");
  }

  has(key: string): boolean {
    return this.store.db.count("SELECT 1 FROM outbox WHERE key = ?", key) > 0;
  }

  isSending(key: string): boolean {
    return this.sending.has(key);
  }

  add(value: ColoringValue | CliqueValue): void {
    if (this.size >= CAPACITY) throw unavailable("too many results are waiting for the store", 60);
    const colors = value.kind === "coloring" ? value.colors : null;
    const row = [keyOf(value), value.at, value.fingerprint, value.contributor, colors, JSON.stringify(value)];
    this.store.db.run("INSERT INTO outbox VALUES (?, ?, ?, ?, ?, 0, ?)", ...row);
  }

  /** Resolves once the value is in KV and in the index; at once, if it is not waiting here. */
  send(key: string): Promise<void> {
    const sent = this.sending.get(key) ?? this.write(key).finally(() => this.sending.delete(key));
    this.sending.set(key, sent);
    return sent;
  }

  /** Sends the oldest values, and tells whether none is left. */
  async drain(): Promise<boolean> {
    const { db } = this.store;
    for (const { key } of db.all<{ key: string }>(
      "SELECT key FROM outbox ORDER BY at LIMIT ?",
      DRAIN_BATCH,
    )) {
      await this.send(key);
    }
    return this.size === 0;
  }

  private async write(key: string): Promise<void> {
    const { db } = this.store;
    const row = db.first<{ triedAt: number; value: string }>(
      "SELECT triedAt, value FROM outbox WHERE key = ?",
      key,
    );
    if (!row) return;
    await db.wakeIn(RETRY_MS);
    const rest = Math.min(row.triedAt + KEY_REST_MS - Date.now(), KEY_REST_MS);
    if (rest > 0) await scheduler.wait(rest);
    const noteTry = (): void => db.run("UPDATE outbox SET triedAt = ? WHERE key = ?", Date.now(), key);
    noteTry();
    try {
      await this.store.commit(JSON.parse(row.value));
    } catch (error) {
      // A write that failed slowly may have landed just now.
      noteTry();
      throw error;
    }
    db.run("DELETE FROM outbox WHERE key = ?", key);
  }
}
