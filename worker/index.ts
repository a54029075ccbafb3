import { warmUp } from "./warm-up.ts";

export { app as default } from "./app.ts";
export { Ledger } from "./ledger/ledger.ts";
export { Pool } from "./pool/pool.ts";

warmUp();
