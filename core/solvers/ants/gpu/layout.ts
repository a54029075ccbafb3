// The sizes that the host and shaders/ants agree on.
import { figure } from "../../../counted.ts";
import { GpuError } from "../../../run/gpu/gpu-error.ts";
import { type AntSettings, FIRST_TRIAL_PROPOSALS, MIN_PHEROMONE, trialLimit } from "../settings.ts";
import { OPENS_CLASS } from "../tour.ts";

/** An n × n matrix of floats is then 64 MiB, half of WebGPU's default limit. */
export const MAX_GPU_VERTICES = 4096;
/** Lanes in a workgroup, for every kernel but the walk. */
export const GROUP = 64;
/** The words of `struct Colony` before `bestTour`. */
export const STATUS_WORDS = 4;
/** The size of `struct Parameters`. */
export const PARAMETER_BYTES = 48;
/** The kernels read rows of bits in quads: vectors of four words, which hold 128 vertices. */
export const QUAD_WORDS = 4;
const MOST_ROW_GROUPS = 256;
const MOST_TILE = 1024;
/** `struct Position`, padded to the alignment of the vectors after it. */
const POSITION_BYTES = 48;
const COLONY_SCALARS = STATUS_WORDS + 5;

const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(least));
const quadsOf = (vertices: number): number => Math.ceil(vertices / (32 * QUAD_WORDS));
const walkerBytes = (vertices: number): number => POSITION_BYTES + 3 * 16 * quadsOf(vertices);

/** The number of workgroups that share the rows of the pheromone when it evaporates. */
export const rowGroupsOf = (vertices: number): number => Math.min(vertices, MOST_ROW_GROUPS);

/**
 * Whether selection proposes vertices from tables of prefix sums, which the `tabulate` kernel then has to build.
 */
export function usesTables({ variant, selection }: AntSettings): boolean {
  return variant === "aco-paper" && selection === "trial";
}

/** The WGSL constants that all of the colony's kernels need. */
export function colonyConstants(vertices: number, settings: AntSettings): Record<string, number | boolean> {
  return {
    VERTICES: vertices,
    QUADS: quadsOf(vertices),
    GROUP,
    ROW_GROUPS: rowGroupsOf(vertices),
    OPENS_CLASS,
    CLASS_PHEROMONE: settings.variant === "aco",
  };
}

/**
 * The WGSL constants that only the walk needs. `SPAN` is how many vertices a lane owns, and `TILE` how many one
 * scan takes.
 */
export function walkConstants(
  vertices: number,
  { selection }: AntSettings,
  lanes: number,
): Record<string, number | boolean> {
  const share = Math.ceil(vertices / lanes);
  return {
    LANES: lanes,
    // A lane owns whole words, or an even part of one.
    SPAN: share > 32 ? 32 * Math.ceil(share / 32) : powerOfTwoFrom(share),
    TILE: Math.min(Math.max(powerOfTwoFrom(vertices), 32), MOST_TILE),
    FIRST_TRIAL_PROPOSALS,
    ALL_VERTICES: selection === "prefix-sums",
    PURE_TRIAL: selection === "trial",
  };
}

/** The buffers of shaders/ants/colony.wgsl that start as zeros. */
export type ZeroedBuffer =
  "colony" | "walkers" | "tours" | "pheromone" | "deposits" | "tables" | "affinities";

/** The bytes of the buffers that start as zeros, in the order of their bindings. */
export function bufferBytes(vertices: number, settings: AntSettings): Record<ZeroedBuffer, number> {
  const { ants, variant } = settings;
  const matrix = 4 * vertices * vertices;
  return {
    colony: 4 * (COLONY_SCALARS + 2 * vertices),
    walkers: ants * walkerBytes(vertices),
    tours: 4 * ants * vertices,
    pheromone: matrix,
    deposits: matrix,
    tables: usesTables(settings) ? matrix : 0,
    affinities: variant === "aco" ? 4 * ants * vertices : 0,
  };
}

/** How many ants fit in buffers of this size. Throws a `GpuError` when the graph itself does not. */
export function antsThatFit(vertices: number, bufferLimit: number): number {
  if (vertices > MAX_GPU_VERTICES) {
    const [given, most] = [vertices, MAX_GPU_VERTICES].map(figure);
    throw new GpuError(
      "too-large",
      `the ants take up to ${most} vertices on the GPU, and this graph has ${given}`,
    );
  }
  return Math.floor(bufferLimit / Math.max(4 * vertices, walkerBytes(vertices)));
}

/** What stays the same from one dispatch to the next, besides the settings. */
export interface FixedParameters {
  readonly seed: number;
  readonly maxDegree: number;
  /** The colony stops when it is down to this many colors. */
  readonly enoughColors: number;
}

/** Encodes `struct Parameters` of shaders/ants/colony.wgsl for one dispatch. */
export function parametersOf(
  settings: AntSettings,
  fixed: FixedParameters,
  rounds: number,
): Uint32Array<ArrayBuffer> {
  const { ants, alpha, beta, rho, deposit } = settings;
  const iterations = Math.min(settings.iterations, 2 ** 31);
  const { seed, enoughColors, maxDegree } = fixed;
  const wholes = [seed, ants, iterations, enoughColors, rounds, trialLimit(settings), maxDegree];
  const words = new Uint32Array(PARAMETER_BYTES / 4);
  words.set(wholes);
  new Float32Array(words.buffer).set([alpha, beta, rho, deposit, MIN_PHEROMONE], wholes.length);
  return words;
}
