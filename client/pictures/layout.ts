import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { forEachEdge, type Graph } from "../../core/graph/graph.ts";
import type { Drawing } from "./picture.ts";

const STEPS = 200;
const MARGIN = 6;

/** Places a small graph's vertices by forces. The same graph always gets the same places. */
export function layOut(graph: Graph): Pick<Drawing, "points" | "edges"> {
  const edges: [number, number][] = [];
  forEachEdge(graph, (u, v) => edges.push([u, v]));
  const nodes = Array.from({ length: graph.vertices }, () => ({ x: Number.NaN, y: Number.NaN }));
  forceSimulation(nodes)
    .force("edges", forceLink(edges.map(([source, target]) => ({ source, target }))).distance(50))
    .force("apart", forceManyBody().strength(-160))
    .force("room", forceCollide(17))
    .force("x", forceX().strength(0.2))
    .force("y", forceY().strength(0.2))
    .stop()
    .tick(STEPS);
  const xs = stretch(nodes.map((node) => node.x));
  const ys = stretch(nodes.map((node) => node.y));
  return { points: xs.map((x, vertex) => [x, ys[vertex]]), edges };
}

function stretch(values: number[]): number[] {
  const least = Math.min(...values);
  const span = Math.max(...values) - least;
  return values.map((value) => (span > 0 ? MARGIN + ((value - least) / span) * (100 - 2 * MARGIN) : 50));
}
