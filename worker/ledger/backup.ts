import { BACKUP_PAGE_SIZE } from "../../core/api/limits.ts";
import { Refusal } from "../refusal.ts";
import { type AccountRow, type Accounts, accountValue } from "./accounts.ts";
import { isIndexed } from "./indexer.ts";
import type { Store } from "./store.ts";
import type { CliqueValue, CreditTotal, StoredValue } from "./stored.ts";

export interface ExportPage {
  /** One stored value each, as JSON. */
  readonly lines: string[];
  readonly cursor: string | null;
}

/** Gives the values after a key, each with its key. */
type Section = (store: Store, after: string) => Promise<[key: string, line: string][]> | [string, string][];

// The index lists the values, since KV's own list may be stale. Contributors come last, so that an
// export of a live board has the owner of every coloring in it.
const SECTIONS: Section[] = [
  (store, after) =>
    Promise.all(
      store.db
        .all<{ id: string }>(
          "SELECT id FROM results WHERE id > ? ORDER BY id LIMIT ?",
          after,
          BACKUP_PAGE_SIZE,
        )
        .map(async ({ id }): Promise<[string, string]> => [id, await store.coloringText(id)]),
    ),
  ({ db }, after) =>
    db
      .all<Omit<CliqueValue, "version" | "kind" | "clique"> & { clique: string }>(
        "SELECT at, fingerprint, contributor, clique FROM cliques WHERE fingerprint > ? ORDER BY fingerprint LIMIT ?",
        after,
        BACKUP_PAGE_SIZE,
      )
      .map((row) => [
        row.fingerprint,
        line({ version: 1, kind: "clique", ...row, clique: JSON.parse(row.clique) }),
      ]),
  ({ db }, after) => {
    const [contributor, pool = ""] = after.split("-");
    const totals = db.all<CreditTotal>(
      "SELECT contributor, pool, total FROM credits WHERE (contributor, pool) > (?, ?) ORDER BY 1, 2 LIMIT ?",
      contributor,
      pool,
      BACKUP_PAGE_SIZE,
    );
    const last = totals.at(-1);
    return last
      ? [[`${last.contributor}-${last.pool}`, line({ version: 1, kind: "credit", at: 0, totals })]]
      : [];
  },
  ({ db }, after) =>
    db
      .all<AccountRow>("SELECT * FROM contributors WHERE id > ? ORDER BY id LIMIT ?", after, BACKUP_PAGE_SIZE)
      .map((row) => [row.id, line(accountValue(row))]),
];

function line(value: StoredValue): string {
  return JSON.stringify(value);
}

/** A cursor is a section's number and the last key that it gave. */
export async function exportPage(store: Store, cursor = "0:"): Promise<ExportPage> {
  const [, section, after] = /^([0-3]):([0-9a-f-]*)$/.exec(cursor) ?? [];
  if (section === undefined) throw new Refusal(422, "that cursor is not one that an export gave");
  const found = await SECTIONS[+section](store, after);
  const last = found.at(-1);
  const nextSection = +section + 1 < SECTIONS.length ? `${+section + 1}:` : null;
  return { lines: found.map(([, text]) => text), cursor: last ? `${section}:${last[0]}` : nextSection };
}

/** Stores the values that are new here, and counts them. An import that was cut short can be run again. */
export async function importPage(store: Store, accounts: Accounts, values: StoredValue[]): Promise<number> {
  let imported = 0;
  for (const value of values) {
    if (isIndexed(store.db, value)) continue;
    if (value.kind === "contributor" && accounts.named(value.name).some(({ id }) => id !== value.id)) {
      throw new Refusal(
        409,
        `another contributor here is named "${value.name}": rename them, then import again`,
      );
    }
    // Two exports may start a page of credit with the same total, and must not share a key.
    await store.commit(value.kind === "credit" ? { ...value, at: store.nextTime() } : value);
    imported++;
  }
  return imported;
}
