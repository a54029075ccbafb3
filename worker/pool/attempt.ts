// The stages of the crowd's attempt on a graph that is colored in levels (see docs/foraging.md). In each level the
// crowd first gathers large independent sets, if they are few enough for the server to keep, and then packs disjoint
// ones into color classes. The attempt ends with a search that colors the residual graph.
//
// A stage moves on only by what the server can check: new sets, cheaper packings, and quiet rounds, in which neither
// came. A visitor who returns a known set shows nothing about how complete the gathering is, because anyone can
// download the known sets.
import { MOST_RARE_SETS } from "../../core/api/limits.ts";
import type { AttemptStatus } from "../../core/api/schemas.ts";
import type { Classes } from "../../core/coloring/coloring.ts";
import { densityOf } from "../../core/graph/graph.ts";
import { logSetCounts, type Shape } from "../../core/solvers/forage/first-moment.ts";
import { ampleBudget, type PlannedLevel, planLevels, setsFrom } from "../../core/solvers/forage/levels.ts";
import { packingCost } from "../../core/solvers/forage/prices.ts";

/** A level that is expected to have fewer rare sets than this gets no gathering stage. */
const FEWEST_RARE_SETS = 10;
/**
 * Gathering ends at once when the share `complete` of the expected sets is found. New sets count as a gain once they
 * add up to the share `gain`.
 */
const GATHERING = { complete: 0.97, gain: 0.03 };
/** A packing must be this many colors cheaper to count as a gain. */
const PACKING_GAIN = 0.01;
/** How many rounds without a gain end a stage. The last level's packings differ the most, so it waits longer. */
const QUIET_ROUNDS = { usual: 1, lastPacking: 2 };
/**
 * A stage must also reach this share of what was planned. Each quiet round multiplies the share by `decay`, in case
 * the plan was wrong.
 */
const ENOUGH = { share: 0.75, decay: 0.97 };
/** A quiet round is counted at most once in this share of a round's length, however many visitors ask for work. */
const COUNT_EVERY = 0.8;

/** Which sets of a graph are rare, and how many there should be. */
export interface Rarity {
  readonly leastSize: number;
  readonly expected: number;
}

/** The level that the crowd is working on: the size of its graph, its plan, and which of its sets are rare. */
interface OpenLevel {
  readonly shape: Shape;
  readonly plan: PlannedLevel;
  readonly rarity?: Rarity;
}

/** The state of an attempt, as it is stored. */
export interface Attempt {
  readonly version: 1;
  readonly number: number;
  readonly stage: AttemptStatus["stage"];
  readonly level: number;
  readonly levels: number;
  /** The color classes of the finished levels. */
  readonly classes: Classes;
  /** The open level. The final search has none. */
  readonly open?: OpenLevel;
  /** The open level's cheapest packing. */
  readonly best?: {
    readonly classes: Classes;
    readonly cost: number;
    readonly left: Shape;
    readonly by: string;
  };
  /** The number of sets, or the packing's cost, at the stage's last gain. The next gain is measured from it. */
  readonly mark?: number;
  readonly quietRounds: number;
  /**
   * When the round that is being waited for was handed out. After a gain there is none until somebody takes work, so
   * time in which nobody searched is no quiet round.
   */
  readonly waitingSince?: number;
  /** The pool's generation when the search began. */
  readonly firstGeneration?: number;
}

/**
 * Works out which sets of a level are rare. Gives nothing if sets of every size are either too many to keep or too
 * few to matter.
 */
function rarityOf(shape: Shape, { leastSize }: PlannedLevel): Rarity | undefined {
  const logCounts = logSetCounts(shape);
  let size = leastSize;
  while (setsFrom(logCounts, size) > MOST_RARE_SETS) size++;
  const expected = Math.round(setsFrom(logCounts, size));
  return expected >= FEWEST_RARE_SETS || size === leastSize ? { leastSize: size, expected } : undefined;
}

/** An attempt at its first stage. */
export function newAttempt(graph: Shape, number: number): Attempt {
  const blank = { version: 1, number, level: 0, levels: 0, classes: [] } as const;
  return withNextLevel(graph, blank, graph, Infinity);
}

function withNextLevel(
  graph: Shape,
  { version, number, level, classes }: Pick<Attempt, "version" | "number" | "level" | "classes">,
  shape: Shape,
  mostSize: number,
): Attempt {
  const plans = planLevels(shape, ampleBudget(graph), mostSize);
  const common = { version, number, classes, levels: level + plans.length, quietRounds: 0 };
  if (plans.length === 0) return { ...common, stage: "search", level };
  const rare = rarityOf(shape, plans[0]);
  // Larger sets have been gathered in an earlier level.
  const rarity = rare && rare.leastSize <= mostSize ? rare : undefined;
  const open = { shape: { vertices: shape.vertices, edges: shape.edges }, plan: plans[0], rarity };
  return { ...common, stage: rarity ? "gathering" : "packing", level: level + 1, open };
}

/** The attempt after new sets have come in, so that the open level has `found` of them. */
export function afterSets(attempt: Attempt, found: number): Attempt {
  const { stage, open, mark = 0 } = attempt;
  if (stage !== "gathering" || found - mark < GATHERING.gain * (open?.rarity?.expected ?? 0)) return attempt;
  return withMark(attempt, found);
}

/**
 * The cost in colors of a packing of the open level, from its classes and the size of the residual graph that they
 * leave.
 */
export function costOf({ classes: earlier, open }: Attempt, classes: Classes, left: Shape): number {
  const { shape, plan } = open as OpenLevel;
  return packingCost(earlier.length + classes.length, left, densityOf(shape), plan.prices);
}

/** The attempt with a packing that is cheaper than its best. */
export function withPacking(attempt: Attempt, best: NonNullable<Attempt["best"]>): Attempt {
  const isGain = best.cost <= (attempt.mark ?? Infinity) - PACKING_GAIN;
  return { ...(isGain ? withMark(attempt, best.cost) : attempt), best };
}

/** Measures the next gain from this mark, and counts the quiet rounds anew. */
function withMark(attempt: Attempt, mark: number | undefined): Attempt {
  return { ...attempt, mark, quietRounds: 0, waitingSince: undefined };
}

/**
 * The attempt as a round is handed out. Counts a quiet round if one has passed, and moves to the next stage if this
 * one has ended. The open level has `found` rare sets.
 */
export function atNextRound(
  attempt: Attempt,
  graph: Shape,
  found: number,
  now: number,
  roundMs: number,
): Attempt {
  if (!attempt.open) return attempt;
  const counts = now - (attempt.waitingSince ?? now) >= COUNT_EVERY * roundMs;
  const counted = counts ? { ...attempt, quietRounds: attempt.quietRounds + 1, waitingSince: now } : attempt;
  const next = pastEndedStage(counted, graph, found);
  return next.waitingSince === undefined ? { ...next, waitingSince: now } : next;
}

function pastEndedStage(attempt: Attempt, graph: Shape, found: number): Attempt {
  if (attempt.stage === "packing") return isPacked(attempt) ? withLevelFinished(attempt, graph) : attempt;
  return isGathered(attempt, found) ? { ...withMark(attempt, undefined), stage: "packing" } : attempt;
}

function shareNeeded({ quietRounds }: Attempt): number {
  return ENOUGH.share * ENOUGH.decay ** quietRounds;
}

function isGathered(attempt: Attempt, found: number): boolean {
  const expected = attempt.open?.rarity?.expected ?? 0;
  // A graph's true number differs from the expected one by chance.
  const surelyThere = expected - 3 * Math.sqrt(expected);
  const isQuiet = attempt.quietRounds >= QUIET_ROUNDS.usual;
  const needed = Math.floor(shareNeeded(attempt) * surelyThere);
  return found >= GATHERING.complete * expected || (isQuiet && found >= needed);
}

function isPacked(attempt: Attempt): boolean {
  const { open, best, quietRounds, level, levels } = attempt;
  if (!open || !best || quietRounds < QUIET_ROUNDS[level === levels ? "lastPacking" : "usual"]) return false;
  const covered = (left: Shape): number => open.shape.vertices - left.vertices;
  // An empty packing is the best there is in a level that turns out to have no sets.
  return covered(best.left) + open.plan.leastSize >= shareNeeded(attempt) * covered(open.plan.residual);
}

function withLevelFinished(attempt: Attempt, graph: Shape): Attempt {
  const { best, open, level, levels } = attempt as Required<Attempt>;
  const classes = [...attempt.classes, ...best.classes];
  const mostSize = level === levels ? 0 : open.plan.leastSize - 1;
  return withNextLevel(graph, { ...attempt, classes }, best.left, mostSize);
}
