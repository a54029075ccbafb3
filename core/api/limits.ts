/**
 * How many values one page of an export or an import holds. They must be checked within one invocation's CPU time.
 */
export const BACKUP_PAGE_SIZE = 10;

/** How many children one return to a pool may hold. */
export const MOST_CHILDREN = 4;

/** How many contributors the operator can hide in one request. */
export const MOST_NAMES = 5000;

/** How many sets one post may hold: few enough to check within one invocation's CPU time. */
export const MOST_SETS_PER_POST = 2000;

/** Sets of a size are rare, and the server keeps them, if a level is expected to have at most this many. */
export const MOST_RARE_SETS = 6000;

/** While a graph is searched, `GET /crowd` hears of it about this often. */
export const SEARCH_NOTED_EVERY_MS = 3 * 60_000;
