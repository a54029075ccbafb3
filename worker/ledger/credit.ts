import { indexCredit } from "./indexer.ts";
import type { Store } from "./store.ts";
import type { CreditTotal } from "./stored.ts";

/** Credit comes too often for a KV write each, so it is saved in batches: at most 96 on a quiet day. */
const SAVE_EVERY_MS = 15 * 60_000;
const TOTALS_PER_VALUE = 200;

export async function addCredit(store: Store, credit: CreditTotal): Promise<void> {
  indexCredit(store.db, credit, 0);
  if (store.db.storage.kv.get("creditDue") !== undefined) return;
  store.db.storage.kv.put("creditDue", Date.now() + SAVE_EVERY_MS);
  await store.db.wakeIn(SAVE_EVERY_MS);
}

/** Milliseconds until credit should be saved; `Infinity` when all of it is. */
export function creditDueIn(store: Store): number {
  return (store.db.storage.kv.get<number>("creditDue") ?? Infinity) - Date.now();
}

/** Saves one batch to KV, and tells whether that was the last. */
export async function saveCredit(store: Store): Promise<boolean> {
  const { db } = store;
  const unsaved = (limit: number): CreditTotal[] =>
    db.all(
      "SELECT contributor, pool, total FROM credits INDEXED BY credits_unsaved WHERE saved < total LIMIT ?",
      limit,
    );
  const totals = unsaved(TOTALS_PER_VALUE);
  if (totals.length > 0) await store.commit({ version: 1, kind: "credit", at: store.nextTime(), totals });
  if (totals.length === TOTALS_PER_VALUE) return false;
  // More may have been earned while KV was busy.
  if (unsaved(1).length > 0) db.storage.kv.put("creditDue", Date.now() + SAVE_EVERY_MS);
  else db.storage.kv.delete("creditDue");
  return true;
}
