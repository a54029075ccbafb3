// Turns stored values into rows. Their order does not matter and repeats change nothing, so live
// writes, an import and a rebuild all come through here and end with the same board.
import { nameKeys } from "../names.ts";
import type { Database } from "./database.ts";
import { addScore, addStanding, applyVisibility, bestOf, offerRecord, removeStanding } from "./standings.ts";
import type { CliqueValue, ColoringValue, ContributorValue, CreditTotal, StoredValue } from "./stored.ts";
import { summarize } from "./summaries.ts";

/** Whether the index has this value, or one that replaces it. */
export function isIndexed(db: Database, value: StoredValue): boolean {
  switch (value.kind) {
    case "contributor":
      return db.count("SELECT 1 FROM contributors WHERE id = ? AND at >= ?", value.id, value.at) > 0;
    case "coloring":
      return db.count("SELECT 1 FROM results WHERE id = ?", value.id) > 0;
    case "clique":
      return cliqueSize(db, value.fingerprint) >= value.clique.length;
    case "credit":
      return value.totals.every((credit) => creditSoFar(db, "saved", credit) >= credit.total);
  }
}

export function index(db: Database, value: StoredValue): void {
  if (isIndexed(db, value)) return;
  if (value.kind === "contributor") indexContributor(db, value);
  else if (value.kind === "coloring") indexColoring(db, value);
  else if (value.kind === "clique") indexClique(db, value);
  else for (const credit of value.totals) indexCredit(db, credit, credit.total);
  if ("fingerprint" in value) summarize(db, value.fingerprint);
}

export function cliqueSize(db: Database, fingerprint: string): number {
  return db.count("SELECT size FROM cliques WHERE fingerprint = ?", fingerprint);
}

function creditSoFar(db: Database, column: "total" | "saved", { contributor, pool }: CreditTotal): number {
  return db.count(`SELECT ${column} FROM credits WHERE contributor = ? AND pool = ?`, contributor, pool);
}

/** `saved` is how much of the total is known to be in KV. */
export function indexCredit(db: Database, credit: CreditTotal, saved: number): void {
  const gain = credit.total - creditSoFar(db, "total", credit);
  db.run(
    `INSERT INTO credits VALUES (?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET total = max(total, excluded.total), saved = max(saved, excluded.saved)`,
    credit.contributor,
    credit.pool,
    credit.total,
    saved,
  );
  if (gain > 0) addScore(db, credit.contributor, gain, 0);
}

function indexContributor(db: Database, value: ContributorValue): void {
  const { id, at, name, tokenHash, joinedAt, hidden } = value;
  const before = db.first<{ name: string; hidden: number }>(
    "SELECT name, hidden FROM contributors WHERE id = ?",
    id,
  );
  db.run("REPLACE INTO contributors VALUES (?, ?, ?, ?, ?, ?)", id, at, name, tokenHash, joinedAt, +hidden);
  for (const key of before ? nameKeys(before.name) : []) {
    db.run("DELETE FROM names WHERE key = ? AND contributor = ?", key, id);
  }
  for (const key of nameKeys(name)) db.run("REPLACE INTO names VALUES (?, ?)", key, id);
  if (hidden !== Boolean(before?.hidden)) applyVisibility(db, id, hidden);
}

function indexColoring(db: Database, value: ColoringValue): void {
  const { id, at, fingerprint, contributor, colors, algorithm, device, seconds } = value;
  const before = bestOf(db, contributor, fingerprint);
  const row = [id, at, fingerprint, contributor, colors, algorithm, device, seconds];
  db.run("INSERT INTO results VALUES (?, ?, ?, ?, ?, ?, ?, ?)", ...row);
  if (!before) addScore(db, contributor, 0, 1);
  if (db.count("SELECT hidden FROM contributors WHERE id = ?", contributor)) return;
  offerRecord(db, value);
  if (bestOf(db, contributor, fingerprint)?.id !== id) return;
  if (before) removeStanding(db, before);
  addStanding(db, value);
}

function indexClique(db: Database, { fingerprint, at, contributor, clique }: CliqueValue): void {
  const row = [fingerprint, clique.length, at, contributor, JSON.stringify(clique)];
  db.run("REPLACE INTO cliques VALUES (?, ?, ?, ?, ?)", ...row);
}
