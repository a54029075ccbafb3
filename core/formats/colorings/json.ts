import type { Coloring } from "../../coloring/coloring.ts";
import { InputError } from "../../input-error.ts";
import { idOf, isObject, type JsonObject, pick } from "../text/json.ts";
import { assign, type Context, colorsOf, type Pair, wrongLength } from "./assignment.ts";

const COLORING_KEYS = [
  "coloring",
  "colouring",
  "colors",
  "colours",
  "solution",
  "assignment",
  "classes",
  "color_classes",
  "partition",
  "result",
  "nodes",
  "vertices",
];
const VERTEX_KEYS = ["vertex", "node", "id", "key", "name", "v"];
const COLOR_KEYS = ["color", "colour", "class", "c"];

function isContainer(value: unknown): boolean {
  return typeof value === "object" && value !== null;
}

function spell(value: unknown): string {
  return idOf(value) ?? "";
}

function classPairs(classes: readonly unknown[][]): Pair[] {
  return classes.flatMap((members, color) =>
    members.map((vertex) => ({ vertex: spell(vertex), color: String(color) })),
  );
}

/** `{vertex, color}`, or a node of graphology or networkx with a color attribute. */
function recordPair(record: JsonObject, at: number): Pair {
  const color = pick(isObject(record.attributes) ? record.attributes : record, COLOR_KEYS);
  if (color === undefined) throw new InputError(`entry ${at} of the JSON has no "color"`);
  return { vertex: spell(pick(record, VERTEX_KEYS) ?? at), color: spell(color) };
}

function fromArray(items: readonly unknown[], context: Context): Coloring {
  const { vertices } = context.graph;
  if (items.length > 0 && items.every(isObject)) return assign(items.map(recordPair), context);
  if (items.length > 0 && items.every(Array.isArray)) {
    // Pairs hold two entries for each vertex, and classes one.
    const paired = items.every((item) => item.length === 2) && 2 * items.length !== vertices;
    const pairs = paired
      ? items.map(([vertex, color]) => ({ vertex: spell(vertex), color: spell(color) }))
      : classPairs(items);
    return assign(pairs, context);
  }
  if (items.length !== vertices) throw wrongLength(items.length, vertices);
  return colorsOf(items.map((color) => ({ color: isContainer(color) ? "" : spell(color) })));
}

/** Reads an array of colors, pairs, classes or records, or a map; bare, or under a key such as `coloring`. */
export function readJsonColoring(json: unknown, context: Context): Coloring {
  let value = json;
  let names: unknown;
  while (isObject(value) && pick(value, COLORING_KEYS, isContainer)) {
    names = value.names;
    value = pick(value, COLORING_KEYS, isContainer);
  }
  if (Array.isArray(value)) {
    const colors = value;
    if (!context.graph.names || !Array.isArray(names) || names.length !== colors.length)
      return fromArray(colors, context);
    return assign(
      names.map((name, at) => ({ vertex: spell(name), color: spell(colors[at]) })),
      context,
    );
  }
  const entries = isObject(value) ? Object.entries(value) : [];
  if (
    entries.length === 0 ||
    (!context.graph.names && entries.every(([key, part]) => !/^\d/.test(key) && !Array.isArray(part)))
  ) {
    throw new InputError('the JSON holds no coloring: expected an array of colors, or {"coloring": [...]}');
  }
  const parts = entries.map(([, part]) => part);
  if (parts.every(Array.isArray)) return assign(classPairs(parts), context);
  return assign(
    entries.map(([vertex, color]) => ({ vertex, color: spell(color) })),
    context,
  );
}
