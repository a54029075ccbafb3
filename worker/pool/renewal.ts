// A pool has converged when children keep coming back no better than what is there.
import { areWithin } from "./admission.ts";
import { POOL_SIZE, type PoolState, ranked } from "./state.ts";

/** This many returns in a row that improve no member renew the pool. */
export const STALLS_TO_RENEW = 12;
/** A line is frozen when half the pool is within this share of the vertices of its best. */
const FROZEN_DISTANCE = 0.3;
/** A frozen line has this many returns in which to lower its fewest conflicts. */
export const FROZEN_RETURNS = 3;
/** The best members outlast a renewal, so that nobody can force the pool to forget them. */
export const KEPT_ON_RENEWAL = 2;
/** Returns in a row from one contributor count only once they have been alone this long. */
export const ALONE_AFTER_MS = 5 * 60_000;

/** What a return did: improved some member, or even lowered the fewest conflicts. */
export type Gain = "none" | "member" | "best";

function isFrozen({ members, colors }: PoolState): boolean {
  const near = members.filter((member) => areWithin(FROZEN_DISTANCE, members[0], member, colors));
  return near.length >= POOL_SIZE / 2;
}

/** The pool after a contributor's return of children that were not junk. */
export function afterReturn(pool: PoolState, contributor: string, gain: Gain, now: number): PoolState {
  const again = contributor === pool.last.contributor;
  const last = { contributor, at: now, otherAt: again ? pool.last.otherAt : pool.last.at };
  const count = Number(!again || now - last.otherAt >= ALONE_AFTER_MS);
  const stalls = gain === "none" ? pool.stalls + count : 0;
  const sinceBest = gain === "best" ? 0 : pool.sinceBest + count;
  const converged = stalls >= STALLS_TO_RENEW || (sinceBest >= FROZEN_RETURNS && isFrozen(pool));
  if (!converged) return { ...pool, last, stalls, sinceBest };
  const retired = ranked([...pool.members, ...pool.retired]).slice(0, KEPT_ON_RENEWAL);
  const vainLines = pool.vainLines + Number(!pool.sawRecord);
  return { ...pool, last, stalls: 0, sinceBest: 0, vainLines, sawRecord: false, members: [], retired };
}
