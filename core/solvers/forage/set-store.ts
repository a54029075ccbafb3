import { type BitMatrix, hasBit } from "../../graph/bit-matrix.ts";
import type { Random } from "../../random.ts";
import type { SetCount } from "../../run/types.ts";

/** Sets one after another: each one's size, then its vertices. */
export type Sets = Uint16Array;

/** The most 16-bit words that a store holds, which is 20 MB. */
export const MOST_WORDS = 10_000_000;
/** The most sets that a store holds. C2000.5 has about 600,000 sets of 15 vertices. */
export const MOST_SETS = 640_000;
const GROWTH = 4;
const HASH_SLOTS = 2 ** 20;
/** The smallest sets may not fill the store, since a larger one is worth many of them. */
const SHARE_FOR_SMALLEST = 0.9;
const SATURATED_NOVELTY = 0.02;
/** Novelty is a mean over the latest finds: this share of the number of sets, within these limits. */
const NOVELTY_WINDOW = { least: 50, share: 0.2, most: 20_000 };

/** Visits each set, as a view into the list. */
export function forEachSet(sets: Sets, visit: (set: Uint16Array) => void): void {
  for (let at = 0; at < sets.length; at += sets[at] + 1) visit(sets.subarray(at + 1, at + 1 + sets[at]));
}

/** Largest first. */
export function countsBySize(bySize: ReadonlyMap<number, number>): SetCount[] {
  return [...bySize].map(([size, count]) => ({ size, count })).sort((a, b) => b.size - a.size);
}

/** Whether the vertices are distinct, are in the graph, and have no edge among them. */
export function isIndependent(matrix: BitMatrix, set: ArrayLike<number>): boolean {
  for (let index = 0; index < set.length; index++) {
    const vertex = set[index];
    if (vertex >= matrix.vertices) return false;
    for (let other = 0; other < index; other++) {
      if (vertex === set[other] || hasBit(matrix, vertex, set[other])) return false;
    }
  }
  return true;
}

/** Lists of vertices in the compact form. */
export function setsOf(lists: readonly (readonly number[])[]): Sets {
  const sets = new Uint16Array(lists.reduce((words, set) => words + set.length + 1, 0));
  let at = 0;
  for (const set of lists) {
    sets[at] = set.length;
    sets.set(set, at + 1);
    at += set.length + 1;
  }
  return sets;
}

/** The other way round. */
export function listsOf(sets: Sets): number[][] {
  const lists: number[][] = [];
  forEachSet(sets, (set) => lists.push(Array.from(set)));
  return lists;
}

/** Distinct sets in the order of their arrival, in bounded memory. */
export class SetStore {
  readonly smallest: number;
  private readonly isWanted: (set: Sets) => boolean;
  private words = new Uint16Array(0);
  private used = 0;
  private count = 0;
  /** The share of the latest finds that were new. */
  private novelty = 1;
  private readonly bySize = new Map<number, number>();
  /** A set's hash is the sum of its vertices' keys. Of two sets with one hash, the second is lost. */
  private readonly keys: Int32Array;
  private readonly hashes = new Int32Array(HASH_SLOTS);
  /** By slot, the last delivery that had the set, modulo 256. */
  private readonly deliveries = new Uint8Array(HASH_SLOTS);
  private delivery = 0;

  /** Keeps sets of `smallest` or more vertices: the larger ones all, and of the smallest those that are wanted. */
  constructor(vertices: number, smallest: number, random: Random, isWanted = (_: Sets): boolean => true) {
    this.smallest = smallest;
    this.isWanted = isWanted;
    this.keys = Int32Array.from({ length: vertices }, () => random.uint32());
  }

  /** The smallest sets that there is still room for. */
  get leastSize(): number {
    const filled = Math.max(this.used / MOST_WORDS, this.count / MOST_SETS);
    return this.smallest + Number(filled >= SHARE_FOR_SMALLEST);
  }

  get counts(): SetCount[] {
    return countsBySize(this.bySize);
  }

  /** It is full, or nearly all that there is to find has been found. */
  get isSaturated(): boolean {
    return this.count === MOST_SETS || this.novelty < SATURATED_NOVELTY;
  }

  /** All the sets. It is a view, to which later ones are not added. */
  get sets(): Sets {
    return this.words.subarray(0, this.used);
  }

  /** Keeps those that are new. */
  add(sets: Sets): void {
    this.makeRoom(sets.length);
    const { words, hashes, deliveries, bySize, leastSize } = this;
    const window = Math.min(NOVELTY_WINDOW.least + NOVELTY_WINDOW.share * this.count, NOVELTY_WINDOW.most);
    this.delivery = (this.delivery + 1) & 255;
    forEachSet(sets, (set) => {
      const size = set.length;
      if (size < leastSize || this.count === MOST_SETS || this.used + size >= MOST_WORDS) return;
      if (size === this.smallest && !this.isWanted(set)) return;
      const hash = this.hashOf(set);
      let slot = hash & (HASH_SLOTS - 1);
      while (hashes[slot] !== 0 && hashes[slot] !== hash) slot = (slot + 1) & (HASH_SLOTS - 1);
      const isNew = hashes[slot] !== hash;
      // A forager often steps back onto a large set, which says nothing of how many are left to find.
      if (isNew || deliveries[slot] !== this.delivery)
        this.novelty += (Number(isNew) - this.novelty) / window;
      deliveries[slot] = this.delivery;
      if (!isNew) return;
      hashes[slot] = hash;
      words[this.used] = size;
      words.set(set, this.used + 1);
      this.used += size + 1;
      this.count++;
      bySize.set(size, (bySize.get(size) ?? 0) + 1);
    });
  }

  /** Gives a function that hands out each set once, up to `mostWords` at a time. */
  reader(mostWords: number): () => Sets {
    let at = 0;
    return () => {
      const { words, used } = this;
      const start = at;
      while (at < used && at + words[at] < start + mostWords) at += words[at] + 1;
      return words.slice(start, at);
    };
  }

  /** Most levels have few sets, so the words grow as they are needed. */
  private makeRoom(more: number): void {
    const needed = Math.min(this.used + more, MOST_WORDS);
    if (needed <= this.words.length) return;
    const { sets } = this;
    this.words = new Uint16Array(Math.min(GROWTH * needed, MOST_WORDS));
    this.words.set(sets);
  }

  private hashOf(set: Sets): number {
    let hash = 0;
    for (let index = 0; index < set.length; index++) hash = (hash + this.keys[set[index]]) | 0;
    return hash || 1;
  }
}
