import { checkGraphSize, GraphBuilder } from "../../graph/builder.ts";
import { InputError } from "../../input-error.ts";
import { textOf } from "../text/decode.ts";
import { idOf, isObject, type JsonObject, parseJson, pick } from "../text/json.ts";
import { counted } from "../text/wording.ts";
import type { ParsedGraph, Reading } from "../types.ts";
import { parsedFrom } from "./header-counts.ts";
import { readJsonTable } from "./json-table.ts";
import { NamedBuilder } from "./named-builder.ts";

/** Where an object starts under a title or a comment. */
export const JSON_START = /^\{\s*"[^"\n]{1,99}" ?:/m;
const NODE_KEYS = ["nodes", "vertices", "n", "order", "num_nodes", "num_vertices"];
const EDGE_KEYS = ["edges", "links"];
const ID_KEYS = ["id", "key", "name", "label"];
const END_KEYS = [
  ["source", "from", "src", "u"],
  ["target", "to", "dst", "v"],
];

/** Cytoscape wraps each node and edge in `data`. */
function unwrap(item: JsonObject, keys: readonly string[]): JsonObject {
  return pick(item, keys) === undefined && isObject(item.data) ? item.data : item;
}

function nodeId(node: unknown): string | undefined {
  return idOf(isObject(node) ? pick(unwrap(node, ID_KEYS), ID_KEYS) : node);
}

function endsOf(edge: unknown, at: number): [unknown, unknown] {
  const ends = isObject(edge) ? END_KEYS.map((keys) => pick(unwrap(edge, END_KEYS[0]), keys)) : edge;
  // After the ends may come a weight, or a multigraph's key and attributes.
  if (
    Array.isArray(ends) &&
    (ends.length <= 3 || (ends.length === 4 && isObject(ends[3]))) &&
    ends[0] != null &&
    ends[1] != null
  )
    return [ends[0], ends[1]];
  throw new InputError(`edge ${at} of the JSON is neither [u, v] nor {"source": u, "target": v}`);
}

/** `{vertices: n, edges: [[u, v]]}`, from 0, as `writeGraph` writes it. */
function readCounted(
  vertices: number,
  edges: readonly unknown[],
  names: unknown,
  { options }: Reading,
): ParsedGraph {
  if (!Number.isInteger(vertices) || vertices < 0)
    throw new InputError(`the JSON gives ${vertices} vertices`);
  checkGraphSize(vertices, edges.length);
  const builder = new GraphBuilder();
  const base = options.base ?? 0;
  for (const [at, edge] of edges.entries()) {
    const [u, v] = endsOf(edge, at).map((end) => Number(idOf(end) || Number.NaN) - base);
    if (![u, v].every((end) => Number.isInteger(end) && end >= 0 && end < vertices)) {
      const size = counted(vertices, "vertex", "vertices");
      throw new InputError(
        `edge ${at} of the JSON must join two of the ${size}, counted from ${base}; --base sets where they start`,
      );
    }
    builder.addEdge(u, v);
  }
  const own = Array.isArray(names) ? names.map((name) => idOf(name) ?? "") : [];
  return parsedFrom(
    builder,
    vertices,
    own.length > 0 && own.length === vertices && new Set(own).size === vertices ? own : undefined,
  );
}

function addNodes(builder: NamedBuilder, nodes: readonly unknown[]): string[] {
  return nodes.map((node, at) => {
    const id = nodeId(node) ?? String(at);
    const attributes = isObject(node) ? [node.attributes, node.data, node].find(isObject) : undefined;
    builder.addNode(id, attributes && idOf(pick(attributes, ["label", "name"])));
    return id;
  });
}

function addEdges(builder: NamedBuilder, edges: readonly unknown[], ids: readonly string[]): void {
  const pairs = edges.map(endsOf);
  // D3, and networkx before 2.0, give an end as its place among the nodes.
  const isPlace = (end: unknown): boolean => typeof end === "number" && end in ids;
  const byPlace =
    pairs.every((ends) => ends.every(isPlace)) &&
    pairs.some((ends) => ends.some((end) => !builder.has(String(end))));
  for (const [at, ends] of pairs.entries()) {
    const [source, target] = ends.map((end) => (byPlace ? ids[Number(end)] : nodeId(end)));
    if (source === undefined || target === undefined)
      throw new InputError(`edge ${at} of the JSON has an end with no id`);
    builder.addEdge(source, target);
  }
}

/** Each vertex with its neighbors, as a list or as the keys of an object. */
function addAdjacency(builder: NamedBuilder, rows: readonly (readonly [string, unknown])[]): void {
  for (const [id] of rows) if (!builder.has(id)) builder.addNode(id);
  for (const [id, row] of rows) {
    const neighbors = Array.isArray(row) ? row.map(nodeId) : isObject(row) ? Object.keys(row) : [undefined];
    for (const neighbor of neighbors) {
      if (neighbor === undefined) {
        throw new InputError(
          'the JSON holds no graph: expected "edges" or "links", an array of edges, or each vertex with its neighbors',
        );
      }
      builder.addEdge(id, neighbor);
    }
  }
}

/** Reads JSON as graphology, networkx, D3, Cytoscape and `writeGraph` write it, or a bare array of edges. */
export function readJsonGraph(bytes: Uint8Array, reading: Reading): ParsedGraph {
  const text = textOf(bytes, reading.warnings);
  const start = /^\s*[[{]/.test(text) ? 0 : (JSON_START.exec(text)?.index ?? 0);
  const json = parseJson(text.slice(0, start).replace(/[^\r\n]+/g, "") + text.slice(start));
  const table = readJsonTable(json);
  if (table) return table;
  let root: JsonObject = isObject(json) ? json : { edges: json };
  const holdsGraph = (value: unknown): value is JsonObject =>
    isObject(value) && pick(value, [...EDGE_KEYS, "nodes"], Array.isArray) !== undefined;
  if (!holdsGraph(root)) root = Object.values(root).find(holdsGraph) ?? root;
  const nodes = pick(root, NODE_KEYS);
  const edges = pick(root, EDGE_KEYS, Array.isArray);
  const count = typeof nodes === "string" ? Number(nodes) : nodes;
  if (typeof count === "number" && Array.isArray(edges))
    return readCounted(count, edges, root.names, reading);

  const builder = new NamedBuilder();
  const { adjacency } = root;
  const ids =
    Array.isArray(edges) || adjacency
      ? addNodes(builder, Array.isArray(nodes) ? nodes : isObject(nodes) ? Object.keys(nodes) : [])
      : [];
  if (Array.isArray(edges)) addEdges(builder, edges, ids);
  else if (Array.isArray(adjacency))
    addAdjacency(
      builder,
      adjacency.map((row, at) => [ids[at] ?? String(at), row]),
    );
  else if (Array.isArray(root.nodes) || Object.keys(root).length === 0)
    throw new InputError('the JSON has no "edges" or "links"');
  else addAdjacency(builder, Object.entries(isObject(adjacency) ? adjacency : root));
  builder.checkDeclarations(reading.warnings);
  return builder.build(reading);
}
