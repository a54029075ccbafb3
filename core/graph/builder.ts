import { figure } from "../counted.ts";
import { InputError } from "../input-error.ts";
import type { Graph } from "./graph.ts";
import { neighborArray } from "./shared-array.ts";

/** No graph may have more vertices than this. */
export const MAX_VERTICES = 10_000_000;
/** No input may list more edges than this, counting repeats. */
export const MAX_EDGES = 100_000_000;
/** Engines optimize many short calls sooner than one long loop, which matters for a first read. */
const PIECE = 512;

/** Refuses a size past the limits, before anything is allocated for it. */
export function checkGraphSize(vertices: number, edges: number, line?: number): void {
  const refuse = (count: number, what: string, limit: number): never => {
    const [given, most] = [count, limit].map(figure);
    throw new InputError(`${given} ${what} are past the limit of ${most}`, line);
  };
  if (vertices > MAX_VERTICES) refuse(vertices, "vertices", MAX_VERTICES);
  if (edges > MAX_EDGES) refuse(edges, "edges", MAX_EDGES);
}

/** A graph, and what its input had that a simple graph cannot hold. */
export interface BuiltGraph {
  readonly graph: Graph;
  /** How many vertices had an edge to themselves. Those edges are dropped. */
  readonly selfLoops: number;
  /** If the input repeats an edge, this holds the two ends of every edge as it was listed. */
  readonly listedEdges?: Uint32Array;
}

/** Collects edges in any order and makes a graph in linear time. Merges repeats and drops self-loops. */
export class GraphBuilder {
  /** One more than the highest vertex seen. */
  vertices = 0;
  private ends: Uint32Array = new Uint32Array(1024);
  private used = 0;
  private readonly looped = new Set<number>();

  /** `room` is memory for the edges' ends, which the builder overwrites and outgrows as it needs to. */
  constructor(room?: Uint32Array) {
    if (room) this.ends = room;
  }

  /** How many vertices had an edge to themselves. */
  get selfLoops(): number {
    return this.looped.size;
  }

  /** Adds an edge. Both ends must be whole numbers from 0. */
  addEdge(u: number, v: number): void {
    if (u >= this.vertices || v >= this.vertices) {
      checkGraphSize(Math.max(u, v) + 1, 0);
      this.vertices = Math.max(u, v) + 1;
    }
    if (u === v) {
      this.looped.add(u);
      return;
    }
    if (this.used === this.ends.length) this.grow();
    this.ends[this.used++] = u;
    this.ends[this.used++] = v;
  }

  /** Builds the graph. It has `atLeast` vertices, so that isolated ones past the highest end are kept. */
  build(atLeast = 0, names?: readonly string[]): Graph {
    const vertices = Math.max(atLeast, this.vertices);
    checkGraphSize(vertices, 0);
    const { ends, used } = this;
    const starts = new Uint32Array(vertices + 1);
    for (let at = 0; at < used; at += PIECE) countEnds(ends, at, Math.min(at + PIECE, used), starts);
    for (let vertex = 0; vertex < vertices; vertex++) starts[vertex + 1] += starts[vertex];

    const unsorted = neighborArray(used);
    const next = starts.slice();
    for (let at = 0; at < used; at += PIECE) placeEnds(ends, at, Math.min(at + PIECE, used), next, unsorted);
    // Most files list their edges in order, and once.
    const inOrder = next.every((end, vertex) => isRising(unsorted, starts[vertex], end));
    const graph = inOrder
      ? { vertices, edges: used / 2, offsets: starts, neighbors: unsorted }
      : sortRows(starts, unsorted);
    return { ...graph, ...(names && { names }) };
  }

  /** Builds the graph as `build` does, and tells what it dropped and merged. */
  finish(atLeast = 0, names?: readonly string[]): BuiltGraph {
    const graph = this.build(atLeast, names);
    const listedEdges = this.used > 2 * graph.edges ? this.ends.subarray(0, this.used) : undefined;
    return { graph, selfLoops: this.selfLoops, listedEdges };
  }

  private grow(): void {
    checkGraphSize(0, this.used / 2 + 1);
    const larger = new Uint32Array(Math.min(this.used * 2, MAX_EDGES * 2));
    larger.set(this.ends);
    this.ends = larger;
  }
}

function countEnds(ends: Uint32Array, from: number, to: number, starts: Uint32Array): void {
  for (let at = from; at < to; at++) starts[ends[at] + 1]++;
}

function placeEnds(ends: Uint32Array, from: number, to: number, next: Uint32Array, rows: Uint32Array): void {
  for (let at = from; at < to; at++) rows[next[ends[at]]++] = ends[at ^ 1];
}

function isRising(values: Uint32Array, from: number, to: number): boolean {
  for (let at = from + 1; at < to; at++) if (values[at] <= values[at - 1]) return false;
  return true;
}

/** Transposing a symmetric matrix sorts its rows, and puts repeats side by side. */
function sortRows(starts: Uint32Array, unsorted: Uint32Array): Graph {
  const vertices = starts.length - 1;
  const sorted = new Uint32Array(unsorted.length);
  const next = starts.slice();
  for (let u = 0; u < vertices; u++) {
    for (let at = starts[u]; at < starts[u + 1]; at++) {
      const v = unsorted[at];
      if (next[v] === starts[v] || sorted[next[v] - 1] !== u) sorted[next[v]++] = u;
    }
  }
  const offsets = new Uint32Array(vertices + 1);
  for (let u = 0; u < vertices; u++) {
    if (offsets[u] !== starts[u]) sorted.copyWithin(offsets[u], starts[u], next[u]);
    offsets[u + 1] = offsets[u] + next[u] - starts[u];
  }
  const length = offsets[vertices];
  // Where nothing was merged, the unsorted rows' memory is the right size to keep.
  const neighbors = length === unsorted.length ? unsorted : neighborArray(length);
  neighbors.set(sorted.subarray(0, length));
  return { vertices, edges: length / 2, offsets, neighbors };
}

/** Makes a graph from pairs of vertices that count from 0. */
export function graphFromEdges(vertices: number, edges: Iterable<ArrayLike<number>>): Graph {
  if (!Number.isInteger(vertices) || vertices < 0) {
    throw new InputError(`the number of vertices must be a whole number from 0, not ${vertices}`);
  }
  checkGraphSize(vertices, 0);
  const builder = new GraphBuilder();
  const isVertex = (end: number): boolean => Number.isInteger(end) && end >= 0 && end < vertices;
  for (const { 0: u, 1: v } of edges) {
    if (!isVertex(u) || !isVertex(v)) {
      throw new InputError(`edge [${u}, ${v}] must join two of the ${vertices} vertices, counted from 0`);
    }
    builder.addEdge(u, v);
  }
  return builder.build(vertices);
}
