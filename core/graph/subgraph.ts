import type { Graph } from "./graph.ts";
import { neighborArray } from "./shared-array.ts";

/** The subgraph whose vertex `i` is `kept[i]`, without names. Its rows are in order only if `kept` is. */
export function inducedBy(graph: Graph, kept: Uint32Array | readonly number[]): Graph {
  const { vertices, edges } = graph;
  if (kept.length === vertices && kept.every((vertex, place) => vertex === place))
    return { vertices, edges, offsets: graph.offsets, neighbors: graph.neighbors };
  const places = new Int32Array(vertices).fill(-1);
  for (let place = 0; place < kept.length; place++) places[kept[place]] = place;
  // The rows are counted first, since room to spare would be copied to every thread with the graph.
  const offsets = new Uint32Array(kept.length + 1);
  let used = 0;
  for (let place = 0; place < kept.length; place++) {
    for (let at = graph.offsets[kept[place]]; at < graph.offsets[kept[place] + 1]; at++)
      used += Number(places[graph.neighbors[at]] >= 0);
    offsets[place + 1] = used;
  }
  const neighbors = neighborArray(used);
  for (let place = 0, next = 0; place < kept.length; place++) {
    for (let at = graph.offsets[kept[place]]; at < graph.offsets[kept[place] + 1]; at++) {
      if (places[graph.neighbors[at]] >= 0) neighbors[next++] = places[graph.neighbors[at]];
    }
  }
  return { vertices: kept.length, edges: used / 2, offsets, neighbors };
}
