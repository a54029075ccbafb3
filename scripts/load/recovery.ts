// What a ledger that was lost spends before the board opens again.

import { setTimeout as sleep } from "node:timers/promises";
import { catalogEntry } from "../../cli/graphs/store.ts";
import { figure } from "../../core/counted.ts";
import { ALLOWANCES } from "../../worker/budget/allowances.ts";
import { CROWDED } from "./board.ts";
import { printTable } from "./figures.ts";
import { OPERATOR, withRig } from "./rig.ts";

/** A day's searchers on the free plan. Each leaves a name and two colorings. */
const SEARCHERS = 2000;
const AT_ONCE = 100;

/** Fills KV with this many days of history, and measures how an empty ledger recovers until the board opens. */
export function benchRecovery(days: number): Promise<void> {
  return withRig(
    [CROWDED],
    async (rig) => {
      const searchers = days * SEARCHERS;
      const { fingerprint } = catalogEntry(CROWDED);
      // The history lies in the past. A clock that was moved on instead would make each alarm late.
      const start = Date.now() - searchers;
      for (let first = 0; first < searchers; first += AT_ONCE) {
        // The crowd's best falls from 110 colors to 90.
        const colors = 110 - Math.floor((20 * first) / searchers);
        await rig.call("/bench/history", {
          body: { fingerprint, colors, first, count: AT_ONCE, at: start + first },
        });
      }
      const usage = (): Promise<{ state: string; resources: { used: number }[] }> =>
        rig.call("/v1/operator/usage", { token: OPERATOR });
      const began = performance.now();
      const [, { kvReads, rowsRead, rowsWritten }] = await rig.counted(async () => {
        // Half of the day's rows are gone, so the remainder waits and is not counted.
        await rig.call("/bench/spend", { body: { rowsWritten: ALLOWANCES.rowsWritten / 2 } });
        await rig.answer("/v1/records");
        while ((await usage()).state !== "remainder") await sleep(200);
      });
      const seconds = (performance.now() - began) / 1000;
      const { best } = await rig.call<{ best: number }>(`/v1/instances/${CROWDED}`);
      if (best !== 91) throw new Error(`the board opened with ${best} colors as its best`);
      const megabytes = ((await usage()).resources.at(-2)?.used ?? 0) / 1e6;
      printTable(
        `From the loss of the ledger until the board opens, after ${days} days of ${figure(SEARCHERS)} searchers`,
        ["Values in KV", "MB", "KV reads", "Rows read", "Rows written", "Seconds"],
        [[3 * searchers, Math.round(megabytes), kvReads, rowsRead, rowsWritten, Math.round(seconds)]],
      );
    },
    "free",
  );
}
