/** A coloring with the pool's colors, and a few conflicts. */
export interface Member {
  readonly coloring: Uint16Array;
  /** As the server counted them. */
  readonly conflicts: number;
  readonly contributor: string;
}

/** All that the pool's policy knows. It is stored as one value. */
export interface PoolState {
  readonly version: 1;
  readonly colors: number;
  /** Fewest conflicts first. */
  readonly members: readonly Member[];
  /** The best from before the last renewal. They stand apart, or no new line could grow up beside them. */
  readonly retired: readonly Member[];
  /** Returns in a row that improved nothing. */
  readonly stalls: number;
  /** Returns since the members' fewest conflicts last fell. */
  readonly sinceBest: number;
  /** Whether the record has fallen since the last renewal, and how many lines ended without that. */
  readonly sawRecord: boolean;
  readonly vainLines: number;
  /** Who returned children last, when, and when somebody else last did. */
  readonly last: { readonly contributor: string; readonly at: number; readonly otherAt: number };
}

export const POOL_SIZE = 8;

export function emptyPool(colors: number): PoolState {
  return {
    version: 1,
    colors,
    members: [],
    retired: [],
    stalls: 0,
    sinceBest: 0,
    sawRecord: false,
    vainLines: 0,
    last: { contributor: "", at: 0, otherAt: 0 },
  };
}

/** Of equals, the one that is listed first stays first. */
export function ranked(members: readonly Member[]): Member[] {
  return members.toSorted((a, b) => a.conflicts - b.conflicts);
}
