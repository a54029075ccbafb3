// What a graph's object keeps of the crowd's foraging: the attempt, the rare sets, and the credit for them.
import type {
  AttemptStatus,
  AttemptWork,
  Packing,
  PackingReceipt,
  SetsReceipt,
  StoredSets,
} from "../../core/api/schemas.ts";
import type { Classes } from "../../core/coloring/coloring.ts";
import type { MeteredStorage } from "../budget/metered-storage.ts";
import { randomHex } from "../hashes.ts";
import { Refusal } from "../refusal.ts";
import {
  type Attempt,
  afterSets,
  atNextRound,
  costOf,
  newAttempt,
  type Rarity,
  withPacking,
} from "./attempt.ts";
import { emptyFilter, noteOnce, RareSets, type RareSetsValue } from "./rare-sets.ts";
import type { PoolGraph } from "./refit.ts";
import { ResidualGraph } from "./residual-graph.ts";

/** An attempt's final search ends after this many lineages of the pool, which is one at each depth. */
const LINEAGES_PER_ATTEMPT = 4;

/**
 * Each contributor's total of credit. The random id keeps these totals apart from those of an earlier object, which
 * an import may bring.
 */
export interface Credit {
  readonly id: string;
  readonly credit: Readonly<Record<string, number>>;
}

/** The state of the foraging. It is stored as one value, so that a request writes one row. */
interface StoredForaging extends Credit {
  readonly version: 1;
  readonly attempt: Attempt;
  /** The rare sets of the whole graph, which is the first level. */
  readonly top: RareSetsValue;
  /** The open level's sets, if that is not the first. */
  readonly lower: RareSetsValue;
  /** All the lower levels' sets that have earned credit, as a Bloom filter. A later attempt may meet some again. */
  readonly credited: Uint8Array;
}

/** What the graph's object must do because the attempt has moved on. */
interface Advance {
  readonly startsSearch?: boolean;
  /** The contributor who has earned credit with a finished level's packing. */
  readonly packer?: string;
}

/** Stands in for the foraging of a graph that is not gathered in levels, and takes nothing. */
export const NOT_IN_LEVELS: Pick<CrowdForaging, "download" | "takeSets" | "takePacking"> = {
  download: { sets: [], levelSets: [], attempt: null },
  takeSets: ({ length }) => ({
    new: 0,
    known: 0,
    unwanted: length,
    credit: 0,
    yours: { top: 0, level: 0 },
    attempt: null,
  }),
  takePacking: () => ({ outcome: "not-open", cost: null, best: null, attempt: null }),
};

/** The crowd's foraging on one graph. Each change is saved before its method returns. */
export class CrowdForaging {
  private readonly storage: MeteredStorage;
  private readonly graph: PoolGraph;
  private readonly topRarity: Rarity | undefined;
  private readonly top: RareSets;
  private lower: RareSets;
  private saved: StoredForaging;

  constructor(storage: MeteredStorage, graph: PoolGraph) {
    const stored = storage.get<StoredForaging>("foraging");
    const first = newAttempt(graph, 1);
    this.storage = storage;
    this.graph = graph;
    this.topRarity = first.open?.rarity;
    this.top = new RareSets(stored?.top);
    this.lower = new RareSets(stored?.lower);
    const sets = { top: this.top.value, lower: this.lower.value, credited: emptyFilter() };
    this.saved = stored ?? { version: 1, id: randomHex(8), credit: {}, attempt: first, ...sets };
  }

  get attempt(): Attempt {
    return this.saved.attempt;
  }

  get credit(): Credit {
    return this.saved;
  }

  /** The whole graph's sets with their finders, for an export. */
  get topSets(): { sets: number[][]; finders: RareSetsValue["finders"] } {
    return { sets: this.top.lists, finders: this.top.value.finders };
  }

  get status(): AttemptStatus {
    const { number, stage, level, levels, classes, open } = this.attempt;
    const counted = (rarity: Rarity | undefined, { count }: RareSets): AttemptStatus["top"] =>
      rarity ? { ...rarity, found: count } : null;
    const verticesLeft = classes.reduce((left, set) => left - set.length, this.graph.vertices);
    const rare = counted(open?.rarity, this.levelSets);
    return { number, stage, level, levels, verticesLeft, rare, top: counted(this.topRarity, this.top) };
  }

  get download(): StoredSets {
    return { sets: this.top.lists, levelSets: this.lower.lists, attempt: this.status };
  }

  get work(): AttemptWork {
    const { stage, classes, open } = this.attempt;
    const sets = stage === "packing" ? this.setsToPack() : [];
    const work = { ...this.status, classes: classes as number[][], sets };
    if (!open) return { ...work, plan: null };
    const { mostSizeLeft: _, ...plan } = open.plan;
    return { ...work, plan };
  }

  /** Moves the attempt on if its stage has ended. `generation` is the number of the pool's current lineage. */
  advance(generation: number, now: number, roundMs: number): Advance {
    const before = this.attempt;
    const isOver = generation >= (before.firstGeneration ?? Infinity) + LINEAGES_PER_ATTEMPT;
    const from = isOver ? this.nextAttempt() : before;
    const found = from.level === 1 ? this.top.count : this.lower.count;
    const attempt = atNextRound(from, this.graph, found, now, roundMs);
    if (attempt === before) return {};
    const finishesLevel = attempt.classes !== from.classes;
    if (finishesLevel) this.lower = new RareSets();
    const startsSearch = finishesLevel && attempt.stage === "search";
    // Only the packing that is kept in the end earns credit, so handing in a good one in small steps earns nothing
    // more.
    const packer = finishesLevel && from.best?.classes.length ? from.best.by : undefined;
    const earned = packer === undefined ? {} : this.creditWith(packer, 1);
    this.save({
      attempt: startsSearch ? { ...attempt, firstGeneration: generation + 1 } : attempt,
      ...earned,
    });
    return { startsSearch, packer };
  }

  /**
   * Keeps the sets that are rare in the whole graph or in the open level. The caller has checked that they are
   * independent.
   */
  takeSets(sets: Classes, contributor: string): Omit<SetsReceipt, "next"> {
    const { attempt, top, lower } = this;
    const topSize = this.topRarity?.leastSize ?? Infinity;
    const lowerSize = (attempt.level > 1 && attempt.open?.rarity?.leastSize) || Infinity;
    const residual = new ResidualGraph(this.graph, attempt.classes);
    const forTop = sets.filter(({ length }) => length >= topSize);
    const forLower = sets.filter(
      (set) => set.length >= lowerSize && set.length < topSize && set.every((vertex) => residual.has(vertex)),
    );
    const [newTop, newLower] = [top.add(forTop, contributor), lower.add(forLower, contributor)];
    const fresh = newTop.length + newLower.length;
    const credit = newTop.length + newLower.filter((set) => noteOnce(this.saved.credited, set)).length;
    if (fresh > 0)
      this.save({
        attempt: afterSets(attempt, this.levelSets.count),
        ...this.creditWith(contributor, credit),
      });
    const wanted = forTop.length + forLower.length;
    return {
      new: fresh,
      known: wanted - fresh,
      unwanted: sets.length - wanted,
      credit,
      yours: {
        top: top.value.finders[contributor] ?? 0,
        level: this.levelSets.value.finders[contributor] ?? 0,
      },
      attempt: this.status,
    };
  }

  /** Checks that independent sets are a packing of the open level, computes its cost, and keeps it if it is the cheapest. */
  takePacking(packing: Packing, by: string): Omit<PackingReceipt, "next"> {
    const { attempt, graph } = this;
    const { open, best } = attempt;
    const { classes } = packing;
    if (
      !open ||
      attempt.stage !== "packing" ||
      attempt.number !== packing.attempt ||
      attempt.level !== packing.level
    )
      return { outcome: "not-open", cost: null, best: null, attempt: this.status };
    const { leastSize } = open.plan;
    const small = classes.findIndex(({ length }) => length < leastSize);
    if (small >= 0)
      throw new Refusal(422, `classes[${small}] has fewer than this level's ${leastSize} vertices`);
    const left = new ResidualGraph(graph, [...attempt.classes, ...classes]).shape();
    const cost = costOf(attempt, classes, left);
    if (best && cost >= best.cost)
      return { outcome: "not-better", cost, best: best.cost, attempt: this.status };
    this.save({ attempt: withPacking(attempt, { classes, cost, left, by }) });
    return { outcome: "best", cost, best: cost, attempt: this.status };
  }

  /** Takes in an export's sets, which have been checked. Their credit comes with the export too. Gives how many were new. */
  restore(sets: Classes, finders: RareSetsValue["finders"]): number {
    const { top } = this;
    const { length } = top.add(sets.filter((set) => set.length >= (this.topRarity?.leastSize ?? Infinity)));
    if (length === 0) return 0;
    top.value = { ...top.value, finders: { ...finders, ...top.value.finders } };
    this.save({});
    return length;
  }

  private get levelSets(): RareSets {
    return this.attempt.level === 1 ? this.top : this.lower;
  }

  /**
   * The stored sets that lie inside the open level. A set of the whole graph that was found late may be one of them.
   */
  private setsToPack(): number[][] {
    const residual = new ResidualGraph(this.graph, this.attempt.classes);
    return [
      ...this.top.lists.filter((set) => set.every((vertex) => residual.has(vertex))),
      ...this.lower.lists,
    ];
  }

  /** Starts the next attempt. The sets that earlier ones found do not count as its gain. */
  private nextAttempt(): Attempt {
    return { ...newAttempt(this.graph, this.attempt.number + 1), mark: this.top.count };
  }

  private creditWith(contributor: string, earned: number): Pick<StoredForaging, "credit"> {
    const { credit } = this.saved;
    return {
      credit: earned > 0 ? { ...credit, [contributor]: (credit[contributor] ?? 0) + earned } : credit,
    };
  }

  private save(change: Partial<StoredForaging>): void {
    this.saved = { ...this.saved, ...change, top: this.top.value, lower: this.lower.value };
    this.storage.put("foraging", this.saved);
  }
}
