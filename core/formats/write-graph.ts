import { forEachEdge, type Graph } from "../graph/graph.ts";
import { writeDimacsBinary } from "./graphs/dimacs-binary.ts";
import { nameComments, ownNames } from "./graphs/name-comments.ts";
import { checkChoice } from "./options.ts";
import { ByteWriter } from "./text/byte-writer.ts";
import { DOWNLOAD_FORMATS, type DownloadFormat } from "./types.ts";

function writeCol(graph: Graph, out: ByteWriter): void {
  out.text(`${nameComments(graph, "c", 1)}p edge ${graph.vertices} ${graph.edges}\n`);
  forEachEdge(graph, (u, v) =>
    out
      .text("e ")
      .number(u + 1)
      .text(" ")
      .number(v + 1)
      .text("\n"),
  );
}

function writeMtx(graph: Graph, out: ByteWriter): void {
  out.text(`%%MatrixMarket matrix coordinate pattern symmetric\n${nameComments(graph, "%", 1)}`);
  out.text(`${graph.vertices} ${graph.vertices} ${graph.edges}\n`);
  // A symmetric matrix lists its lower triangle.
  forEachEdge(graph, (u, v) =>
    out
      .number(v + 1)
      .text(" ")
      .number(u + 1)
      .text("\n"),
  );
}

function writeEdges(graph: Graph, out: ByteWriter): void {
  out.text(`# Nodes: ${graph.vertices} Edges: ${graph.edges}\n# Vertices count from 0\n`);
  out.text(nameComments(graph, "#", 0));
  forEachEdge(graph, (u, v) => out.number(u).text(" ").number(v).text("\n"));
}

function writeJson(graph: Graph, out: ByteWriter): void {
  const names = ownNames(graph, 0);
  out.text(`{"vertices":${graph.vertices},${names ? `"names":${JSON.stringify(names)},` : ""}"edges":[`);
  let opening = "[";
  forEachEdge(graph, (u, v) => {
    out.text(opening).number(u).text(",").number(v).text("]");
    opening = ",[";
  });
  out.text("]}\n");
}

const TEXT_WRITERS = { col: writeCol, mtx: writeMtx, edges: writeEdges, json: writeJson };

/** Writes a file that `readGraph` reads back with the same fingerprint and vertex names. */
export function writeGraph(graph: Graph, format: DownloadFormat): Uint8Array<ArrayBuffer> {
  checkChoice("the format", format, DOWNLOAD_FORMATS);
  if (format === "col.b") return writeDimacsBinary(graph);
  const out = new ByteWriter();
  TEXT_WRITERS[format](graph, out);
  return out.view();
}
