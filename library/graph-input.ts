import { GraphBuilder, graphFromEdges } from "../core/graph/builder.ts";
import type { Graph } from "../core/graph/graph.ts";
import { InputError } from "../core/input-error.ts";

/** Pairs of vertices: whole numbers that count from 0, or names. Entries past the second are ignored. */
export type EdgeArray = readonly ArrayLike<number | string>[];

/** What is used of a graphology graph. */
export interface GraphologyGraph {
  nodes(): string[];
  forEachEdge(visit: (edge: string, attributes: unknown, source: string, target: string) => void): void;
}

/** A graph, what `readGraph` returns, a graphology graph, or edges with or without a number of vertices. */
export type GraphInput =
  | Graph
  | { readonly graph: Graph }
  | GraphologyGraph
  | EdgeArray
  | { readonly vertices: number; readonly edges: EdgeArray };

type Warn = (message: string) => void;

/** Makes the one graph type from whatever a caller has. Directions and weights are dropped. */
export function toGraph(input: GraphInput, warn?: Warn): Graph {
  if (Array.isArray(input)) return fromEdgeArray(input, undefined, warn);
  if (typeof input === "object" && input !== null) {
    if ("forEachEdge" in input) return fromGraphology(input, warn);
    if ("offsets" in input) return input;
    if ("graph" in input && input.graph?.offsets) return input.graph;
    if ("vertices" in input && Array.isArray(input.edges)) {
      return fromEdgeArray(input.edges, input.vertices, warn);
    }
  }
  throw new InputError(
    "the graph must be an array of edges, {vertices, edges}, a graphology graph or what readGraph returns; " +
      "pass a file's text or bytes through readGraph first",
  );
}

function fromEdgeArray(edges: EdgeArray, vertices: number | undefined, warn?: Warn): Graph {
  let named = false;
  let highest = -1;
  let selfLoops = 0;
  for (const [at, edge] of edges.entries()) {
    if (typeof edge !== "object" || !isEnd(edge?.[0]) || !isEnd(edge[1])) {
      throw new InputError(`edges[${at}] must be a pair of names, or of whole numbers from 0`);
    }
    if (edge[0] === edge[1]) selfLoops++;
    if (typeof edge[0] === "string" || typeof edge[1] === "string") named = true;
    else highest = Math.max(highest, edge[0], edge[1]);
  }
  if (named && vertices === undefined) {
    const visitEdges: EdgeWalk = (add) => {
      for (const edge of edges) add(String(edge[0]), String(edge[1]));
    };
    return fromNames([], visitEdges, warn);
  }
  warnOfSelfLoops(selfLoops, warn);
  return graphFromEdges(vertices ?? highest + 1, edges as readonly ArrayLike<number>[]);
}

function isEnd(end: unknown): boolean {
  return typeof end === "string" || (Number.isInteger(end) && (end as number) >= 0);
}

function fromGraphology(source: GraphologyGraph, warn?: Warn): Graph {
  return fromNames(source.nodes(), (add) => source.forEachEdge((_edge, _data, u, v) => add(u, v)), warn);
}

type EdgeWalk = (add: (u: string, v: string) => void) => void;

/** Vertices are numbered in the order of `known`, and then as the edges name them. */
function fromNames(known: readonly string[], visitEdges: EdgeWalk, warn?: Warn): Graph {
  const numbers = new Map(known.map((name, vertex) => [name, vertex]));
  const numberOf = (name: string): number => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1;
  const builder = new GraphBuilder();
  visitEdges((u, v) => builder.addEdge(numberOf(u), numberOf(v)));
  warnOfSelfLoops(builder.selfLoops, warn);
  return builder.build(numbers.size, [...numbers.keys()]);
}

function warnOfSelfLoops(count: number, warn?: Warn): void {
  if (count > 0) warn?.(`dropped ${count} self-loop${count === 1 ? "" : "s"}`);
}
