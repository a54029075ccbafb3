import { detectFormat } from "./detect-format.ts";
import { readAdjacencyMatrix } from "./graphs/adjacency-matrix.ts";
import { readDimacs } from "./graphs/dimacs.ts";
import { isDimacsBinary, readDimacsBinary } from "./graphs/dimacs-binary.ts";
import { readDot } from "./graphs/dot.ts";
import { readEdgeList } from "./graphs/edge-list/edge-list.ts";
import { readGml } from "./graphs/gml.ts";
import { readGraph6 } from "./graphs/graph6.ts";
import { readGraphml } from "./graphs/graphml.ts";
import { readJsonGraph } from "./graphs/json.ts";
import { readMatrixMarket } from "./graphs/matrix-market.ts";
import { readMetis } from "./graphs/metis.ts";
import { checkGraphOptions } from "./options.ts";
import { type Input, toTextBytes, unpack } from "./text/decode.ts";
import { counted } from "./text/wording.ts";
import type { GraphFile, ReadGraphOptions, Reading } from "./types.ts";

const TEXT_READERS = {
  col: readDimacs,
  mtx: readMatrixMarket,
  edges: readEdgeList,
  json: readJsonGraph,
  metis: readMetis,
  graph6: readGraph6,
  graphml: readGraphml,
  gml: readGml,
  dot: readDot,
  matrix: readAdjacencyMatrix,
};

function readUnpacked(bytes: Uint8Array, reading: Reading): Omit<GraphFile, "warnings"> {
  const { format: asked } = reading.options;
  if (asked === "col.b" || ((asked ?? "col") === "col" && isDimacsBinary(bytes))) {
    return { ...readDimacsBinary(bytes, reading.warnings), format: "col.b" };
  }
  const text = toTextBytes(bytes, reading.options);
  const format = asked ?? detectFormat(text, reading);
  return { ...TEXT_READERS[format](text, reading), format };
}

/** Reads a graph file, gzipped or not, and tells its format from its content. Throws `InputError`. */
export function readGraph(input: Input, options: ReadGraphOptions = {}): GraphFile {
  checkGraphOptions(options);
  const warnings = new Set<string>();
  const file = readUnpacked(unpack(input, options), { options, warnings });
  if (file.selfLoops > 0) warnings.add(`dropped ${counted(file.selfLoops, "self-loop")}`);
  return { ...file, warnings: [...warnings] };
}
