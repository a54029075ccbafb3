import { InputError } from "../input-error.ts";
import { isAdjacencyMatrix } from "./graphs/adjacency-matrix.ts";
import { DOT_START } from "./graphs/dot.ts";
import { GML_START } from "./graphs/gml.ts";
import { isGraph6 } from "./graphs/graph6.ts";
import { JSON_START } from "./graphs/json.ts";
import { isMetis } from "./graphs/metis-survey.ts";
import { mostly, sampleLines } from "./graphs/sample.ts";
import { lineAt, textOf } from "./text/decode.ts";
import type { GraphFormat, Reading } from "./types.ts";

const HEAD_BYTES = 1 << 16;
const DIMACS_COMMENT = /^"?([c#%]|\/\/)/i;
const PROBLEM_LINE = /^"?p[\s,;"]+(edges?\b|col\b|([a-z_]+[\s,;"]+)\d+[\s,;"]+\d|\d+\s+\d+\s*$)/i;
const EDGE_LINE = /^"?e[\s,;"]+[-\d]/i;
/** Files that would otherwise pass for edge lists. */
const FOREIGN: readonly (readonly [RegExp, string])[] = [
  [/<(!doctype html|html|head|body)\b/i, "this is an HTML page, not a graph; download the raw file"],
  [/<gexf\b/i, "GEXF is not read; export the graph as GraphML"],
  [/^\*vertices\s+\d/im, "Pajek's format is not read; export the graph as GraphML or as an edge list"],
  [/^version https:\/\/git-lfs/, "this is a Git LFS pointer, not the file that it points to"],
  [/^\d{3}:? (not found|forbidden)/i, "this is a web server's error message, not a graph"],
  [/^(%PDF-|\{\\rtf)/, "this is a document, not a graph; save it as plain text"],
  [/^(s col\w* \d+|[lv] \d+ \d+)\s+[lv] \d+ \d+\s+[lv] \d/im, "this is a coloring, not a graph"],
];

function isDimacs(bytes: Uint8Array): boolean {
  const lines = sampleLines(bytes, DIMACS_COMMENT);
  const edges = lines.slice(lines.length >> 1);
  if (mostly(edges, (line) => EDGE_LINE.test(line))) return true;
  // `p 1 2` alone could be a weighted edge, and `p edge` one between two names.
  const at = lines.findIndex((line) => PROBLEM_LINE.test(line));
  return at >= 0 && (at === 0 || /^\W?p\W+[a-z]+\W+\d/i.test(lines[at]));
}

/** Tells a text's format. Those that have a mark of their own come first, and tables of numbers last. */
export function detectFormat(bytes: Uint8Array, reading: Reading): Exclude<GraphFormat, "col.b"> {
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  const start = head.trimStart();
  if (start === "" && bytes.length < HEAD_BYTES) throw new InputError("the file is empty", 1);
  if (reading.options.columns) return "edges";
  if (/^(\[\s*\]|\{\s*\}|[[{]\s*["'{[(]|\{\s*\w+\s*:)/.test(start) && !isGraph6(bytes)) return "json";
  if (
    /^[ \t]{0,99}(<[?!][^>]{0,999}>\s{0,99}){0,9}<(\w+:)?graphml\b/im.test(head) &&
    !/^<!doctype html/i.test(start)
  )
    return "graphml";
  if (/^["\t ]{0,9}%+ ?matrixmarket/im.test(head)) return "mtx";
  if (DOT_START.test(head) && !start.startsWith("<")) return "dot";
  if (!start.startsWith("<") && isDimacs(bytes)) return "col";
  if (GML_START.test(head) && !start.startsWith("<")) return "gml";
  for (const [pattern, message] of FOREIGN) {
    const match = pattern.exec(head);
    if (match) throw new InputError(message, lineAt(head, match.index));
  }
  if (/^<([?!]|[\w:]+[ >])/.test(start)) return "graphml";
  if (isGraph6(bytes)) return "graph6";
  if (JSON_START.test(head)) return "json";
  if (reading.options.header !== undefined) return "edges";
  if (isAdjacencyMatrix(bytes)) return "matrix";
  return isMetis(bytes, reading) ? "metis" : "edges";
}
