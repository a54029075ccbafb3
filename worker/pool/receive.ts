import type { PoolReceipt } from "../../core/api/schemas.ts";
import type { Random } from "../../core/random.ts";
import { admit, conflictLimit } from "./admission.ts";
import { type PoolGraph, refit } from "./refit.ts";
import { afterReturn } from "./renewal.ts";
import type { PoolState } from "./state.ts";

export interface Return {
  readonly contributor: string;
  /** One color for each vertex; nothing else about them is trusted. */
  readonly children: readonly ArrayLike<number>[];
  readonly at: number;
}

/** The pool after one return, and what became of each child. */
export function receive(
  before: PoolState,
  graph: PoolGraph,
  { contributor, children, at }: Return,
  random: Random,
): { pool: PoolState; outcomes: PoolReceipt["children"] } {
  let pool = before;
  let considered = false;
  const limit = conflictLimit(graph.edges, pool.colors);
  const outcomes = children.map((labels): PoolReceipt["children"][number] => {
    const child = refit(graph, labels, pool.colors, random);
    if (!child || child.conflicts > limit) return { outcome: "too-weak", conflicts: null };
    // In the pool, the next visitor would get the credit for it.
    if (child.conflicts === 0) return { outcome: "valid", conflicts: 0 };
    const { outcome, members } = admit(pool, { ...child, contributor });
    pool = { ...pool, members };
    considered = true;
    return { outcome, conflicts: child.conflicts };
  });
  const improved = outcomes.some(({ outcome }) => outcome === "improved");
  const fewest = ({ members }: PoolState): number => members[0]?.conflicts ?? Infinity;
  const gain = fewest(pool) < fewest(before) ? "best" : improved ? "member" : "none";
  return { pool: considered ? afterReturn(pool, contributor, gain, at) : pool, outcomes };
}
