import { GraphBuilder } from "../../graph/builder.ts";
import type { ParsedGraph } from "../types.ts";
import { parsedFrom } from "./header-counts.ts";
import { numberNames } from "./numbering.ts";

type Table = readonly (readonly number[])[];

function isTable(json: unknown): json is Table {
  return (
    Array.isArray(json) &&
    json.some((row) => row?.length !== 2) &&
    json.every((row) => Array.isArray(row) && row.every((cell) => typeof cell === "number"))
  );
}

/** Three rows of three may also be weighted edges, which are hardly ever symmetric. */
function isMatrix(rows: Table): boolean {
  if (rows.length < 3 || rows.some((row) => row.length !== rows.length)) return false;
  return rows.length > 3 || rows.every((row, u) => row.every((cell, v) => cell === rows[v][u]));
}

/** Whether row u lists v just when row v lists u, and no row lists itself. */
function isAdjacencyList(rows: Table): boolean {
  if (!rows.every((row, u) => row.every((v) => v !== u && v in rows))) return false;
  const sets = rows.map((row) => new Set(row));
  return rows.every((row, u) => row.every((v) => sets[v].has(u)));
}

/** Reads a bare array of arrays that is a matrix or lists each vertex's neighbors; undefined if it is neither. */
export function readJsonTable(json: unknown): ParsedGraph | undefined {
  if (!isTable(json)) return undefined;
  const matrix = isMatrix(json);
  if (!matrix && !isAdjacencyList(json)) return undefined;
  const builder = new GraphBuilder();
  for (const [u, row] of json.entries()) {
    for (const [at, cell] of row.entries()) if (!matrix || cell !== 0) builder.addEdge(u, matrix ? at : cell);
  }
  return parsedFrom(builder, json.length, matrix ? undefined : numberNames(json.length, 0));
}
