// A pool has converged when children keep coming back as copies, or no better than what is there.
import { POOL_SIZE, type PoolState } from "./state.ts";

/** This many fruitless returns in a row renew the pool. */
export const STALLS_TO_RENEW = 24;
/** The best members outlast a renewal, so that nobody can force the pool to forget them. */
export const KEPT_ON_RENEWAL = POOL_SIZE / 2;
/** Returns in a row from one contributor count only once they have been alone this long. */
export const ALONE_AFTER_MS = 5 * 60_000;

/** The pool after a contributor's return of children that were not junk. */
export function afterReturn(pool: PoolState, contributor: string, improved: boolean, now: number): PoolState {
  const again = contributor === pool.last.contributor;
  const last = { contributor, at: now, otherAt: again ? pool.last.otherAt : pool.last.at };
  const counts = !again || now - last.otherAt >= ALONE_AFTER_MS;
  const stalls = improved ? 0 : pool.stalls + Number(counts);
  if (stalls < STALLS_TO_RENEW) {
    return { ...pool, last, stalls, renewing: pool.renewing && pool.members.length < POOL_SIZE };
  }
  return { ...pool, last, stalls: 0, renewing: true, members: pool.members.slice(0, KEPT_ON_RENEWAL) };
}
