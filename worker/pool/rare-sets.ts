// The rare independent sets that the crowd has found in one graph or residual graph.
import type { Classes } from "../../core/coloring/coloring.ts";
import { forEachSet, listsOf, type Sets, setsOf } from "../../core/solvers/forage/set-store.ts";

/** This is twice what a level is planned to have, and far within the 2 MB that one stored value may take. */
const MOST_SETS = 12_000;
/** A filter of this size tells 40,000 sets from new ones with one error in 200. */
const FILTER_BITS = 2 ** 19;
const FILTER_PROBES = 4;

/** A level's rare sets, as they are stored. */
export interface RareSetsValue {
  readonly version: 1;
  readonly sets: Sets;
  /** By contributor, how many they were the first to find. */
  readonly finders: Readonly<Record<string, number>>;
}

/** MurmurHash3's finalizer. */
function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/** A hash of 52 bits that does not depend on the order of the vertices. */
function hashOf(set: ArrayLike<number>): number {
  let [low, high] = [0, 0];
  for (let at = 0; at < set.length; at++) {
    low = (low + mix(set[at] + 1)) | 0;
    high = (high + mix(~set[at])) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Distinct sets, in the order of their arrival. */
export class RareSets {
  value: RareSetsValue;
  private readonly hashes = new Set<number>();

  constructor(value: RareSetsValue = { version: 1, sets: new Uint16Array(), finders: {} }) {
    this.value = value;
    forEachSet(value.sets, (set) => this.hashes.add(hashOf(set)));
  }

  get count(): number {
    return this.hashes.size;
  }

  get lists(): number[][] {
    return listsOf(this.value.sets);
  }

  /** Keeps the sets that are new, and gives them. If a finder is named, the sets count as theirs. */
  add(sets: Classes, finder?: string): Classes {
    const { hashes, value } = this;
    const fresh = sets.filter((set) => {
      const before = hashes.size;
      return before < MOST_SETS && hashes.add(hashOf(set)).size > before;
    });
    if (fresh.length === 0) return fresh;
    const added = setsOf(fresh);
    forEachSet(added, (set) => set.sort());
    const all = new Uint16Array(value.sets.length + added.length);
    all.set(value.sets);
    all.set(added, value.sets.length);
    const finds = finder === undefined ? {} : { [finder]: (value.finders[finder] ?? 0) + fresh.length };
    this.value = { version: 1, sets: all, finders: { ...value.finders, ...finds } };
    return fresh;
  }
}

/** An empty Bloom filter, for `noteOnce`. */
export function emptyFilter(): Uint8Array {
  return new Uint8Array(FILTER_BITS / 8);
}

/** Notes a set in a Bloom filter, and says whether it was new there. It errs only by calling a new set known. */
export function noteOnce(filter: Uint8Array, set: readonly number[]): boolean {
  const hash = hashOf(set);
  const step = Math.floor(hash / 2 ** 32) | 1;
  let isNew = false;
  for (let probe = 0; probe < FILTER_PROBES; probe++) {
    const bit = (hash + probe * step) % FILTER_BITS;
    isNew ||= (filter[bit >>> 3] & (1 << (bit & 7))) === 0;
    filter[bit >>> 3] |= 1 << (bit & 7);
  }
  return isNew;
}
