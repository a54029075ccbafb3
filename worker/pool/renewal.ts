// A pool has converged when children keep coming back as copies, or no better than what is there.
import { areWithin } from "./admission.ts";
import { POOL_SIZE, type PoolState, ranked } from "./state.ts";

/** This many fruitless returns in a row renew the pool. */
export const STALLS_TO_RENEW = 12;
/** Fewer do, once all members are within this share of the vertices of the best. */
const HUDDLE = { distance: 0.3, stalls: 2 };
/** The best members outlast a renewal, so that nobody can force the pool to forget them. */
export const KEPT_ON_RENEWAL = 2;
/** Returns in a row from one contributor count only once they have been alone this long. */
export const ALONE_AFTER_MS = 5 * 60_000;

function isHuddled({ members, colors }: PoolState): boolean {
  return (
    members.length === POOL_SIZE &&
    members.every((member) => areWithin(HUDDLE.distance, members[0], member, colors))
  );
}

/** The pool after a contributor's return of children that were not junk. */
export function afterReturn(pool: PoolState, contributor: string, improved: boolean, now: number): PoolState {
  const again = contributor === pool.last.contributor;
  const last = { contributor, at: now, otherAt: again ? pool.last.otherAt : pool.last.at };
  const counts = !again || now - last.otherAt >= ALONE_AFTER_MS;
  const stalls = improved ? 0 : pool.stalls + Number(counts);
  const converged = stalls >= STALLS_TO_RENEW || (stalls >= HUDDLE.stalls && isHuddled(pool));
  if (!converged) return { ...pool, last, stalls };
  const retired = ranked([...pool.members, ...pool.retired]).slice(0, KEPT_ON_RENEWAL);
  return { ...pool, last, stalls: 0, renewals: pool.renewals + 1, members: [], retired };
}
