import type { Ledger } from "./ledger/ledger.ts";
import type { Pool } from "./pool/pool.ts";

/** The bindings of wrangler.toml. */
export interface Env {
  ASSETS: Fetcher;
  RESULTS: KVNamespace;
  LEDGER: DurableObjectNamespace<Ledger>;
  POOLS: DurableObjectNamespace<Pool>;
  WRITE_LIMIT: RateLimit;
  CLAIM_LIMIT: RateLimit;
  SOLVE_LIMIT: RateLimit;
  /** The operator's routes are off without it. */
  OPERATOR_SECRET?: string;
}

export interface App {
  Bindings: Env;
}
