import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { GraphBuilder, graphFromEdges } from "../../../core/graph/builder.ts";
import { fingerprintOf } from "../../../core/graph/fingerprint.ts";
import { areAdjacent } from "../../../core/graph/graph.ts";

test("any list of edges gives the simple graph, and the fingerprint of its sorted text", () => {
  const vertex = fc.nat(11);
  const property = fc.property(
    fc.array(fc.tuple(vertex, vertex), { maxLength: 700, size: "max" }),
    (edges) => {
      const graph = graphFromEdges(12, edges);
      const lines = [];
      for (let u = 0; u < 12; u++) {
        for (let v = u + 1; v < 12; v++) {
          const listed = edges.some(([a, b]) => (a === u && b === v) || (a === v && b === u));
          expect([areAdjacent(graph, u, v), areAdjacent(graph, v, u)]).toEqual([listed, listed]);
          if (listed) lines.push(`e ${u + 1} ${v + 1}\n`);
        }
      }
      const text = `p edge 12 ${lines.length}\n${lines.join("")}`;
      expect(fingerprintOf(graph)).toBe(createHash("sha256").update(text).digest("hex"));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("a vertex with a self-loop stays, and counts once", () => {
  const builder = new GraphBuilder();
  builder.addEdge(4, 4);
  builder.addEdge(4, 4);
  expect(builder.selfLoops).toBe(1);
  expect(builder.build()).toMatchObject({ vertices: 5, edges: 0 });
});

test("bad edges and sizes are refused by name", () => {
  expect(() => graphFromEdges(3, [[0, 3]])).toThrow("edge [0, 3] must join two of the 3 vertices");
  expect(() => graphFromEdges(3, [[0.5, 1]])).toThrow("edge [0.5, 1]");
  expect(() => graphFromEdges(4e9, [])).toThrow("past the limit of 10,000,000");
});
