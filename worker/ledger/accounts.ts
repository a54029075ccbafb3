import { randomHex } from "../hashes.ts";
import { nameKeys } from "../names.ts";
import { Refusal } from "../refusal.ts";
import type { Store } from "./store.ts";
import type { ContributorValue } from "./stored.ts";

export type AccountRow = Omit<ContributorValue, "version" | "kind" | "hidden"> & { readonly hidden: number };

export interface AccountChange {
  readonly name?: string;
  readonly hidden?: boolean;
}

export function accountValue(row: AccountRow): ContributorValue {
  return { version: 1, kind: "contributor", ...row, hidden: row.hidden !== 0 };
}

/** Contributors' names and tokens. */
export class Accounts {
  private readonly store: Store;
  /**
   * Keys of the names on their way to KV. Only in memory: a claim that is cut short never delivers
   * its token, so its name must come free again.
   */
  private readonly reserved = new Set<string>();

  constructor(store: Store) {
    this.store = store;
  }

  authenticate(tokenHash: string): AccountRow {
    const account = this.store.db.first<AccountRow>(
      "SELECT * FROM contributors WHERE tokenHash = ?",
      tokenHash,
    );
    if (!account) throw new Refusal(401, "this server does not know that token");
    if (account.hidden) throw new Refusal(403, "the operator has hidden this contributor");
    return account;
  }

  /** Everyone with this name or one like it, the exact name first. */
  named(name: string): AccountRow[] {
    return this.store.db.all(
      `SELECT DISTINCT contributors.* FROM names JOIN contributors ON id = contributor
       WHERE key IN (SELECT value FROM json_each(?)) ORDER BY name = ? DESC`,
      JSON.stringify(nameKeys(name)),
      name,
    );
  }

  /**
   * Forgets each claim that reached KV but was cut short, where the name was then given out again.
   * Only a rebuild brings those into the index.
   */
  forgetAbandoned(): void {
    const abandoned = this.store.db.all<{ id: string }>(
      `SELECT DISTINCT first.id FROM names AS old
       JOIN names AS new ON new.key = old.key AND new.contributor != old.contributor
       JOIN contributors AS first ON first.id = old.contributor
       JOIN contributors AS second ON second.id = new.contributor
       WHERE first.at < second.at AND first.id NOT IN (SELECT contributor FROM scores)`,
    );
    for (const { id } of abandoned) {
      this.store.db.run("DELETE FROM names WHERE contributor = ?", id);
      this.store.db.run("DELETE FROM contributors WHERE id = ?", id);
    }
  }

  async claim(name: string, tokenHash: string): Promise<void> {
    this.checkFree(name);
    const at = this.store.nextTime();
    await this.save(accountValue({ id: randomHex(8), at, name, tokenHash, joinedAt: at, hidden: 0 }));
  }

  async change(current: string, change: AccountChange): Promise<Required<AccountChange>> {
    const [account] = this.named(current);
    if (!account) throw new Refusal(404, `no contributor is named "${current}"`);
    const { name = account.name, hidden = account.hidden !== 0 } = change;
    if (name !== account.name) this.checkFree(name, account.id);
    await this.save({ ...accountValue(account), at: this.store.nextTime(), name, hidden });
    return { name, hidden };
  }

  private checkFree(name: string, owner?: string): void {
    const taken =
      this.named(name).some(({ id }) => id !== owner) || nameKeys(name).some((key) => this.reserved.has(key));
    if (taken) throw new Refusal(409, `the name "${name}" is taken, or looks like one that is`);
  }

  private async save(value: ContributorValue): Promise<void> {
    const keys = nameKeys(value.name);
    for (const key of keys) this.reserved.add(key);
    try {
      await this.store.commit(value);
    } finally {
      for (const key of keys) this.reserved.delete(key);
    }
  }
}
