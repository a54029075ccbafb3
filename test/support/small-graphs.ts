import { graphFromEdges } from "../../core/graph/builder.ts";
import { forEachEdge } from "../../core/graph/graph.ts";
import { Random } from "../../core/random.ts";

/** The graph whose edges are the pairs u < v that `joins` accepts. */
export function graphWhere(vertices, joins) {
  const edges = [];
  for (let u = 0; u < vertices; u++)
    for (let v = u + 1; v < vertices; v++) if (joins(u, v)) edges.push([u, v]);
  return graphFromEdges(vertices, edges);
}

export const complete = (vertices) => graphWhere(vertices, () => true);

export const cycle = (vertices) => graphWhere(vertices, (u, v) => v - u === 1 || v - u === vertices - 1);

/** A random graph in which vertex v can take color v % colors. */
export function planted(vertices, colors, density, seed) {
  const random = new Random(seed);
  return graphWhere(vertices, (u, v) => u % colors !== v % colors && random.fraction() < density);
}

/** Counts conflicts without the project's verifier. */
export function conflictsIn(graph, coloring) {
  let conflicts = 0;
  forEachEdge(graph, (u, v) => {
    if (coloring[u] === coloring[v]) conflicts++;
  });
  return conflicts;
}

/** The chromatic number, by trying every coloring. */
export function chromaticNumber(graph) {
  const coloring = [];
  const fits = (vertex, color) =>
    graph.neighbors
      .subarray(graph.offsets[vertex], graph.offsets[vertex + 1])
      .every((other) => other > vertex || coloring[other] !== color);
  const extend = (vertex, colors) => {
    if (vertex === graph.vertices) return true;
    for (let color = 0; color < Math.min(colors, vertex + 1); color++) {
      coloring[vertex] = color;
      if (fits(vertex, color) && extend(vertex + 1, colors)) return true;
    }
    return false;
  };
  let colors = 0;
  while (!extend(0, colors)) colors++;
  return colors;
}
