import type { Env } from "./env.ts";
import type { Ledger } from "./ledger/ledger.ts";
import type { Pool } from "./pool/pool.ts";

export function ledgerOf(env: Env): DurableObjectStub<Ledger> {
  return env.LEDGER.getByName("board");
}

export function poolOf(env: Env, fingerprint: string): DurableObjectStub<Pool> {
  return env.POOLS.getByName(fingerprint);
}
