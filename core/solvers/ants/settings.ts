// The ant colony of Murooka, Ito and Nakano, "Accelerating Ant Colony Optimization for the Vertex Coloring Problem
// on the GPU", and its parameters. reference.ts is the algorithm in its plainest form; cpu/run.ts and gpu/run.ts
// are the fast ones. Equations and tables are numbered as in that paper.
//
// An ant builds a valid coloring one class at a time. Its tour is the order in which it colors the vertices, and
// each vertex in it is a stop. An uncolored vertex is blocked once it has a neighbor in the growing class, and is a
// candidate until then. A candidate is selected in proportion to its fitness, d^α × τ^β (Eqs. 1 and 2). Here d is
// its blocked degree, the number of its neighbors that are blocked, and τ is its pheromone: a weight on each pair
// of vertices that says how well they have done in one class.
//
// In an iteration every ant makes one tour. The pheromone then evaporates to the share ρ, and each ant deposits
// more, the more the fewer colors it used (Eqs. 3 and 4). Pheromone has settled when the ants keep building the
// same classes.
//
// Selection either scans all candidates, or first makes trials, which propose vertices at random and accept one
// with a chance that follows its fitness. Both draw from the same distribution.
import { figure } from "../../counted.ts";
import { InputError } from "../../input-error.ts";
import { type AntOptions, SELECTIONS, type Selection } from "../../run/types.ts";

/**
 * `aco-paper` lays pheromone between successive vertices of a class, as Eq. 4 does. `aco` has class pheromone,
 * which it lays on every pair in a class.
 */
export type AntVariant = "aco" | "aco-paper";

/** A colony's parameters, checked and complete. `AntOptions` says what each one means. */
export interface AntSettings {
  readonly variant: AntVariant;
  readonly ants: number;
  /** `Infinity` when only the caller's time or target ends the run. */
  readonly iterations: number;
  readonly selection: Selection;
  readonly lanes: number | undefined;
  readonly alpha: number;
  readonly beta: number;
  readonly rho: number;
  readonly deposit: number;
  readonly trials: number;
}

// The defaults. All of `aco-paper`'s are the paper's, except for the deposit L, which the paper leaves open; L = 1
// reproduces its Table I. `aco` differs in α, β and the trials. Its α comes from runs on that table's graphs, where
// the sparse DSJC1000.1 needed a steep one, and `learningBeta` says how its β was chosen.
const VERTICES_PER_ANT = 5;
const ITERATIONS = 50;
const ALPHA = { "aco-paper": 2, aco: 8 };
const PAPER_BETA = 4;
const RHO = 0.5;
const DEPOSIT = 1;
const TRIALS = 4;
/** With class pheromone and an α above this, nearly every proposal is refused, so the hybrid makes no trials. */
const STEEPEST_ALPHA_FOR_TRIALS = 4;

const MAX_LANES = 256;
/** Pheromone between two vertices that may share a color never falls below this. */
export const MIN_PHEROMONE = 1e-12;
/** A trial is a batch of proposals. The first has this many, and each of the next three twice the last. */
export const FIRST_TRIAL_PROPOSALS = 8;
/** The `trial` method might never accept a vertex, so even it scans after this many trials. */
const MAX_TRIALS = 32;
/** WebGPU's default limit on workgroups in a dispatch. */
const MAX_ANTS = 65_535;
/** Keeps every fitness within the range of a double. */
const MAX_EXPONENT = 16;
const MAX_DEPOSIT = 1_000_000;

/** Fills in the defaults for whatever is left out. Throws `InputError` on a value that makes no sense. */
export function antSettings(
  vertices: number,
  variant: AntVariant,
  options: AntOptions & { time?: number; target?: number } = {},
): AntSettings {
  const openEnded = options.time !== undefined || options.target !== undefined;
  const {
    ants = Math.min(MAX_ANTS, Math.max(1, Math.round(vertices / VERTICES_PER_ANT))),
    iterations = openEnded ? Infinity : ITERATIONS,
    selection = "hybrid",
    lanes,
    alpha = ALPHA[variant],
    beta = variant === "aco" ? learningBeta(vertices) : PAPER_BETA,
    rho = RHO,
    deposit = DEPOSIT,
    trials = variant === "aco" && alpha > STEEPEST_ALPHA_FOR_TRIALS ? 0 : TRIALS,
  } = options;
  checkWhole("ants", ants, 1, MAX_ANTS);
  if (iterations !== Infinity) checkWhole("iterations", iterations, 1, 1_000_000_000);
  checkWhole("trials (t)", trials, 0, MAX_TRIALS);
  checkRange("alpha", alpha, MAX_EXPONENT);
  checkRange("beta", beta, MAX_EXPONENT);
  checkRange("deposit (L)", deposit, MAX_DEPOSIT);
  if (!(Number.isFinite(rho) && rho > 0 && rho < 1)) refuse("rho", "a number above 0 and below 1", rho);
  if (!SELECTIONS.includes(selection)) refuse("selection", `one of ${SELECTIONS.join(", ")}`, selection);
  if (lanes !== undefined && !(Number.isInteger(lanes) && isLaneCount(lanes))) {
    refuse("lanes", `a power of two from 1 to ${MAX_LANES}`, lanes);
  }
  return { variant, ants, iterations, selection, lanes, alpha, beta, rho, deposit, trials };
}

/** How many trials a selection makes before it scans. */
export function trialLimit({ selection, trials }: AntSettings): number {
  return { "prefix-sums": 0, trial: MAX_TRIALS, hybrid: trials }[selection];
}

/** The lowest β at which class pheromone settles within 50 iterations: 2 for 500 vertices, 3 for 1,000. */
function learningBeta(vertices: number): number {
  return Math.min(Math.max(Math.round(Math.log2(vertices / 125)), 2), 4);
}

function isLaneCount(lanes: number): boolean {
  return lanes >= 1 && lanes <= MAX_LANES && (lanes & (lanes - 1)) === 0;
}

function checkWhole(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  refuse(name, `a whole number from ${least} to ${figure(most)}`, value);
}

function checkRange(name: string, value: number, most: number): void {
  if (Number.isFinite(value) && value >= 0 && value <= most) return;
  refuse(name, `a number from 0 to ${figure(most)}`, value);
}

function refuse(name: string, wanted: string, value: unknown): never {
  throw new InputError(`${name} must be ${wanted}, not ${typeof value === "string" ? `"${value}"` : value}`);
}
