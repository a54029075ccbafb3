import type { Submission } from "../../core/api/schemas.ts";
import { areAdjacent, type Graph } from "../../core/graph/graph.ts";
import { warn } from "../io/status-line.ts";

/** What the output of `solve --json` says beside the coloring. Any other file says nothing. */
export function solverNotes(bytes: Uint8Array, graph: Graph): Omit<Submission, "coloring"> {
  let notes: Record<string, unknown>;
  try {
    notes = { ...JSON.parse(new TextDecoder().decode(bytes)) };
  } catch {
    return {};
  }
  const { algorithm, device, seconds, clique } = notes;
  const isProof = Array.isArray(clique) && isClique(graph, clique);
  if (clique && !isProof)
    warn('the file\'s "clique" is not a clique with vertices from 0, so it is left out');
  return {
    ...(typeof algorithm === "string" && { algorithm }),
    ...(typeof device === "string" && { device }),
    ...(typeof seconds === "number" && seconds >= 0 && { seconds }),
    ...(isProof && clique.length > 0 && { clique }),
  };
}

function isClique(graph: Graph, members: readonly number[]): boolean {
  const isVertex = (vertex: number): boolean =>
    Number.isInteger(vertex) && vertex >= 0 && vertex < graph.vertices;
  return members.every((u, at) => isVertex(u) && members.slice(0, at).every((v) => areAdjacent(graph, u, v)));
}
