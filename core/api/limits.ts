// Apart from the schemas, so that a client can know them without loading zod.

/** How many children one return to a pool may hold. */
export const MOST_CHILDREN = 4;
