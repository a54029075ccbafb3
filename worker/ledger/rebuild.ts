import { unavailable } from "../refusal.ts";
import type { Accounts } from "./accounts.ts";
import { saveCredit } from "./credit.ts";
import type { Outbox } from "./outbox.ts";
import type { Store } from "./store.ts";
import { StoredValue } from "./stored.ts";

/** How long KV is given to show its last write. */
const SETTLE_MS = 120_000;
const KEYS_PER_PAGE = 50;

/** Writes are refused in both steps, and reads while the index is being filled. */
export type RebuildState =
  | { readonly step: "settling"; readonly until: number }
  | { readonly step: "filling"; readonly cursor?: string };

export interface RebuildPage {
  readonly done: boolean;
  readonly indexed: number;
  /** Keys whose values this release cannot read. They stay in KV. */
  readonly skipped: string[];
}

export function rebuildState(store: Store): RebuildState | undefined {
  const state = store.db.storage.kv.get<RebuildState>("rebuild");
  // An operator who gave up while waiting has touched nothing, so the board opens again.
  return state?.step === "settling" && state.until < Date.now() ? undefined : state;
}

/** Takes a rebuild one page further. Its state is durable, so whoever calls next carries it on. */
export async function rebuildPage(store: Store, outbox: Outbox, accounts: Accounts): Promise<RebuildPage> {
  const { kv: saved } = store.db.storage;
  let state = rebuildState(store);
  if (state?.step !== "filling") {
    saved.put<RebuildState>("rebuild", { step: "settling", until: Date.now() + 2 * SETTLE_MS });
    try {
      if (!(await outbox.drain()) || !(await saveCredit(store)))
        return { done: false, indexed: 0, skipped: [] };
    } catch (error) {
      // KV takes no writes now. That must not keep the board shut.
      saved.delete("rebuild");
      throw error;
    }
    const wait = Math.ceil((SETTLE_MS - store.quietFor) / 1000);
    if (wait > 0)
      throw unavailable("writes are stopped, and the store needs time to show the last one", wait);
    state = { step: "filling" };
    store.db.clearIndex();
    saved.put("rebuild", state);
  }

  const { cursor } = state;
  const page = await store.useKv((kv) => kv.list({ cursor, limit: KEYS_PER_PAGE }));
  const values = await Promise.all(page.keys.map(async ({ name }) => parse(await store.read(name))));
  const readable = values.filter((value) => value !== undefined);
  store.adopt(readable);
  if (page.list_complete) {
    accounts.forgetAbandoned();
    saved.delete("rebuild");
  } else saved.put<RebuildState>("rebuild", { step: "filling", cursor: page.cursor });
  const skipped = page.keys.filter((_, at) => !values[at]).map(({ name }) => name);
  return { done: page.list_complete, indexed: readable.length, skipped };
}

function parse(text: string): StoredValue | undefined {
  try {
    return StoredValue.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
