import { readGraph } from "../../../core/formats/read-graph.ts";
import { forEachEdge } from "../../../core/graph/graph.ts";

export function edgesOf(graph) {
  const edges = [];
  forEachEdge(graph, (u, v) => edges.push([u, v]));
  return edges;
}

/** A graph as "vertices: edges", by name where it has names and otherwise from 1. */
export function sketch(graph) {
  const name = (vertex) => graph.names?.[vertex] ?? vertex + 1;
  return `${graph.vertices}: ${edgesOf(graph)
    .map(([u, v]) => `${name(u)}-${name(v)}`)
    .join(" ")}`.trim();
}

export function read(input, options) {
  const { graph, format, warnings } = readGraph(input, options);
  return { graph: sketch(graph), format, warnings: warnings.join("\n") };
}

const utf16 = (text) => Buffer.from(text, "utf16le");

/** Ways to save a text that must not change what it says. */
export const SAVINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Latin-1": (text) => Buffer.from(text, "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  "CR CR LF": (text) => text.replaceAll("\n", "\r\r\n"),
  "bare CR": (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
  "blank lines": (text) => `\n \n${text.replaceAll("\n", "\n\n")}`,
  "trailing spaces": (text) => text.replaceAll("\n", " \t\n"),
  "a Markdown fence": (text) => `\`\`\`text\n${text}\`\`\`\n`,
  "Ctrl-Z": (text) => `${text}\x1a`,
};

const lines = (edges, line) => edges.map(([u, v]) => `${line(u, v)}\n`).join("");
const each = (n, line) => Array.from({ length: n }, (_, vertex) => `${line(vertex)}\n`).join("");
const neighbors = (edges, u) => edges.flatMap((edge) => (edge.includes(u) ? [edge[0] + edge[1] - u] : []));

function graph6(n, edges) {
  let bits = "";
  for (let v = 1; v < n; v++) for (let u = 0; u < v; u++) bits += Number(neighbors(edges, u).includes(v));
  const groups = (bits.match(/.{1,6}/g) ?? []).map((group) => Number.parseInt(group.padEnd(6, "0"), 2));
  return `${String.fromCharCode(...[...(n < 63 ? [n] : [63, 0, n >> 6, n & 63]), ...groups].map((code) => code + 63))}\n`;
}

/** Writers that share nothing with the product's, for graphs of n vertices with edges from 0. */
export const WRITERS = {
  col: (n, edges) => `c café\np edge ${n} ${edges.length}\n${lines(edges, (u, v) => `e ${v + 1} ${u + 1}`)}`,
  mtx: (n, edges) =>
    `%%MatrixMarket matrix coordinate real general\n${n} ${n} ${edges.length}\n${lines(edges, (u, v) => `${u + 1} ${v + 1} -1.5e-3`)}`,
  edges: (n, edges) =>
    `# Nodes: ${n} Edges: ${edges.length}\n# FromNodeId\tToNodeId\n${lines(edges, (u, v) => `${u}\t${v}`)}`,
  metis: (n, edges) =>
    `% café\n${n} ${edges.length}\n${each(n, (u) =>
      neighbors(edges, u)
        .map((v) => v + 1)
        .join(" "),
    )}`,
  graph6,
  graphml: (n, edges) =>
    `<?xml version="1.0"?>\n<graphml><graph>\n${lines(edges, (u, v) => `<edge source="é${u}" target="é${v}"/>`)}${each(n, (u) => `<node id="é${u}"/>`)}</graph></graphml>\n`,
  gml: (n, edges) =>
    `graph\n[\n${each(n, (u) => `node [ id ${u} label "é${u}" ]`)}${lines(edges, (u, v) => `edge [ source ${u} target ${v} ]`)}]\n`,
  dot: (n, edges) =>
    `// café\ngraph G {\n${each(n, (u) => `é${u};`)}${lines(edges, (u, v) => `é${u} -- é${v} [w=1]`)}}\n`,
  json: (n, edges) =>
    `${JSON.stringify({ nodes: Array.from({ length: n }, (_, u) => ({ id: `é${u}` })), links: edges.map(([u, v]) => ({ source: `é${u}`, target: `é${v}` })) }, null, 1)}\n`,
};
