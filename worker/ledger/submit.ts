import type { Receipt } from "../../core/api/schemas.ts";
import type { Database } from "./database.ts";
import { cliqueSize } from "./indexer.ts";
import type { Outbox } from "./outbox.ts";
import { bestOf, PLACING, type Placing } from "./standings.ts";
import type { Store } from "./store.ts";
import { type CliqueValue, type ColoringValue, coloringKey, keyOf } from "./stored.ts";

/** A coloring, and perhaps a clique, that the Worker has checked. */
export type Verified = Omit<ColoringValue, "version" | "kind" | "at" | "contributor"> & { clique: number[] };

export interface Decision extends Omit<Receipt, "beatsLiterature" | "warnings"> {
  /** Whether this request put anything into KV. */
  readonly created: boolean;
}

/** The outbox's colorings, in the shape of results. They have their place, though they are not shown yet. */
const WAITING = `(SELECT substr(key, ${coloringKey("").length + 1}) AS id, * FROM outbox WHERE colors NOT NULL)`;

/** Decides what is new without yielding, so that simultaneous requests fall into one order; then stores it. */
export async function submit(
  store: Store,
  outbox: Outbox,
  contributor: string,
  { clique, ...result }: Verified,
): Promise<Decision> {
  const { db } = store;
  const { fingerprint } = result;
  let entry = entryInTheWay(db, contributor, result);
  if (!entry) {
    const value: ColoringValue = {
      version: 1,
      kind: "coloring",
      at: store.nextTime(),
      contributor,
      ...result,
    };
    outbox.add(value);
    entry = value;
  }
  const keys = [coloringKey(entry.id)];
  const isSame = entry.id === result.id;
  // This also holds for a second try, after a 503 left the coloring in the outbox.
  const stored =
    isSame && entry.contributor === contributor && outbox.has(keys[0]) && !outbox.isSending(keys[0]);
  let created = stored;
  if (clique.length > cliqueSize(db, fingerprint)) {
    const value: CliqueValue = {
      version: 1,
      kind: "clique",
      at: store.nextTime(),
      fingerprint,
      contributor,
      clique,
    };
    const key = keyOf(value);
    if (!outbox.has(key)) outbox.add(value);
    created ||= !outbox.isSending(key);
    keys.push(key);
  }

  await Promise.all(keys.map((key) => outbox.send(key)));
  return {
    id: entry.id,
    colors: entry.colors,
    rank: rankOf(db, entry),
    record: stored && setRecord(db, entry),
    outcome: stored ? "stored" : isSame ? "duplicate" : "not-better",
    contributor: visibleName(db, entry.contributor),
    provedOptimal: cliqueSize(db, fingerprint) === entry.colors,
    created,
  };
}

/** The same coloring, or one of the contributor's own that is as good. */
function entryInTheWay(
  db: Database,
  contributor: string,
  result: Omit<Verified, "clique">,
): Placing | undefined {
  const { id, fingerprint, colors } = result;
  const same =
    db.first<Placing>(`SELECT ${PLACING} FROM results WHERE id = ?`, id) ??
    db.first<Placing>(`SELECT ${PLACING} FROM ${WAITING} WHERE key = ?`, coloringKey(id));
  if (same) return same;
  const own = db.all<Placing>(
    `SELECT ${PLACING} FROM ${WAITING} WHERE contributor = ? AND fingerprint = ?`,
    contributor,
    fingerprint,
  );
  const indexed = bestOf(db, contributor, fingerprint);
  const [best] = own.concat(indexed ?? []).sort((a, b) => a.colors - b.colors);
  return best?.colors <= colors ? best : undefined;
}

function rankOf(db: Database, { fingerprint, colors, at }: Placing): number {
  const place = [fingerprint, colors, at];
  const asGood = db.count(
    "SELECT sum(entries) FROM tallies WHERE fingerprint = ? AND colors <= ?",
    fingerprint,
    colors,
  );
  const notBefore = db.count(
    "SELECT count(*) FROM standings WHERE fingerprint = ? AND colors = ? AND at >= ?",
    ...place,
  );
  const waitingAhead = db.count(
    `SELECT count(DISTINCT contributor) FROM outbox WHERE fingerprint = ?1 AND (colors, at) < (?2, ?3)
     AND NOT EXISTS (SELECT 1 FROM results INDEXED BY results_by_contributor
       WHERE results.contributor = outbox.contributor AND fingerprint = ?1 AND (colors, at) < (?2, ?3))`,
    ...place,
  );
  return 1 + asGood - notBefore + waitingAhead;
}

/** Whether nothing before it, shown or still waiting, had as few colors. */
function setRecord(db: Database, { id, fingerprint, colors, at }: Placing): boolean {
  return (
    db.count(
      "SELECT 1 FROM records WHERE fingerprint = ? AND colors = ? AND id = ?",
      fingerprint,
      colors,
      id,
    ) > 0 &&
    db.count(
      "SELECT 1 FROM outbox WHERE fingerprint = ? AND colors <= ? AND at < ?",
      fingerprint,
      colors,
      at,
    ) === 0
  );
}

function visibleName(db: Database, contributor: string): string {
  const row = db.first<{ name: string }>(
    "SELECT name FROM contributors WHERE id = ? AND NOT hidden",
    contributor,
  );
  return row?.name ?? "a hidden contributor";
}
