import { expect, test } from "vitest";
import { randomGraph } from "../../../core/catalog/generators.ts";
import { areAdjacent, neighborsOf } from "../../../core/graph/graph.ts";
import { inducedBy } from "../../../core/graph/subgraph.ts";

test("an induced subgraph has the edges among its vertices, in no more memory than they need", () => {
  const graph = randomGraph(60, 0.5, 1);
  const kept = [...Array(60).keys()].filter((vertex) => vertex % 3 === 1);
  const rows = kept.map((u) => [...kept.keys()].filter((place) => areAdjacent(graph, u, kept[place])));
  const subgraph = inducedBy(graph, kept);
  expect(kept.map((_, place) => [...neighborsOf(subgraph, place)])).toEqual(rows);
  expect(subgraph.edges).toBe(rows.flat().length / 2);
  expect(subgraph.neighbors.buffer.byteLength).toBe(4 * rows.flat().length);
});
