import type { Random } from "../../core/random.ts";
import type { Member, PoolState } from "./state.ts";

const PARENTS = 2;
/** Each parent is the best of this many members picked at random. */
const TOURNAMENT = 3;
/** While a pool renews itself, this share of its visitors start afresh. */
const FRESH_SHARE = 0.5;

/** Nothing is lent or marked, so a visitor who vanishes costs nothing. */
export function chooseParents({ members, renewing }: PoolState, random: Random): Member[] {
  if (renewing && random.fraction() < FRESH_SHARE) return [];
  const left = [...members];
  const parents: Member[] = [];
  while (parents.length < PARENTS && left.length > 0) {
    const picks = Array.from({ length: TOURNAMENT }, () => random.below(left.length));
    parents.push(...left.splice(Math.min(...picks), 1));
  }
  return parents;
}
