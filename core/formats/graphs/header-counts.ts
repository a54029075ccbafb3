import { checkGraphSize, type GraphBuilder, MAX_VERTICES } from "../../graph/builder.ts";
import type { Scanner } from "../text/scanner.ts";
import { counted } from "../text/wording.ts";
import type { ParsedGraph } from "../types.ts";

/** The size that a file declares. */
export interface Counts {
  readonly vertices: number;
  readonly edges: number;
}

/** Takes the two counts from the line, and refuses them if they are past the limits. */
export function readCounts(scanner: Scanner): Counts {
  const vertices = scanner.integer("the number of vertices");
  const edges = scanner.integer("the number of edges");
  checkGraphSize(vertices, edges, scanner.line);
  return { vertices, edges };
}

/** Takes a vertex's number, and refuses one past the limit with its line. */
export function readVertex(scanner: Scanner): number {
  const vertex = scanner.integer("a vertex number");
  if (vertex > MAX_VERTICES) checkGraphSize(vertex, 0, scanner.line);
  return vertex;
}

export function parsedFrom(builder: GraphBuilder, vertices: number, names?: readonly string[]): ParsedGraph {
  return { graph: builder.build(vertices, names), selfLoops: builder.selfLoops };
}

/** Warns where the header disagrees with the `listed` edges, which may count repeats and self-loops. */
export function compareCounts(
  declared: Counts,
  listed: number,
  parsed: ParsedGraph,
  warnings: Set<string>,
): void {
  const { vertices, edges } = parsed.graph;
  if (vertices !== declared.vertices) {
    warnings.add(
      `the header gives ${counted(declared.vertices, "vertex", "vertices")}, but the file has ${vertices}`,
    );
  }
  if ([listed, edges, edges + parsed.selfLoops].includes(declared.edges)) return;
  const difference = `the header gives ${counted(declared.edges, "edge")}, but the file lists ${listed.toLocaleString("en-US")}`;
  if (declared.edges === 2 * listed) {
    warnings.add(`${difference}: it counts each edge twice, as many files do, or the file is cut short`);
  } else {
    warnings.add(declared.edges > listed ? `${difference}: it seems cut short` : difference);
  }
}

/** Whether the file breaks off inside an edge that its header promised. That edge is then left out. */
export function breaksOff(
  scanner: Scanner,
  declared: Counts | undefined,
  listed: number,
  words: number,
): boolean {
  if (!declared || listed === 0 || listed >= declared.edges) return false;
  const { at } = scanner;
  const short = scanner.rest().split(/[\s,;]+/).length < words;
  scanner.at = at;
  return short && scanner.inUnfinishedLine;
}
