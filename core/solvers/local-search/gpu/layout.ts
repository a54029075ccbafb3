// The sizes and limits that the host and shaders/local-search agree on.
import { figure } from "../../../counted.ts";
import { GpuError } from "../../../run/gpu/gpu-error.ts";

/** A word for each vertex must fit in WebGPU's default 16 KiB of workgroup memory. */
export const MAX_VERTICES = 4000;
/** The bits of a vertex, a color or a count. */
export const FIELD_BITS = 12;
/**
 * The most moves in one search. A cell's bits above its count must hold a move's number plus a tenure, and a tenure
 * is less than the number of vertices.
 */
export const MAX_MOVES = 2 ** (32 - FIELD_BITS) - 2 ** FIELD_BITS;
/** The cost of a move's barriers, in units where rating four cells or updating one neighbor costs 1. */
export const MOVE_OVERHEAD = 256;
/** The size of a `u32`. */
export const WORD_BYTES = 4;

/** The fields of `struct Job` in state.wgsl, in their order. Each is one word. */
export const JOB_FIELDS = ["vertices", "colors", "seed", "first", "count", "moves", "turns"] as const;
/** The size of `struct Status` in state.wgsl. */
export const STATUS_WORDS = 4;

/** The parameters of one dispatch, which state.wgsl describes. */
export type Job = Record<(typeof JOB_FIELDS)[number], number>;

/** How one individual's tabu search stands after a dispatch. */
export interface Status {
  readonly conflicts: number;
  /** The fewest conflicts since the search was prepared. */
  readonly fewest: number;
  readonly moves: number;
  /** The entries of the graph's rows that the moves have read. */
  readonly neighborsRead: number;
}

/** Throws a `GpuError` if the graph is too large for the search kernels. */
export function checkVertices(vertices: number): void {
  if (vertices > MAX_VERTICES) {
    const [given, most] = [vertices, MAX_VERTICES].map(figure);
    throw new GpuError(
      "too-large",
      `the GPU search takes up to ${most} vertices, and this graph has ${given}`,
    );
  }
}

/** Rounds up the length of an array in workgroup memory, so that graphs of similar size share compiled kernels. */
export function capacityFor(count: number): number {
  return Math.min(MAX_VERTICES, Math.max(1, Math.ceil(count / 128)) * 128);
}

/** A row of the table is padded to a multiple of four cells, which the kernels read in one load. */
function cellsPerRow(colors: number): number {
  return Math.ceil(colors / 4) * 4;
}

/** The size of one individual's tabu table, which has a cell for each vertex and color. */
export function tableBytes(vertices: number, colors: number): number {
  return vertices * cellsPerRow(colors) * WORD_BYTES;
}
