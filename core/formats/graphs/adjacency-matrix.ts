import { GraphBuilder } from "../../graph/builder.ts";
import { InputError } from "../../input-error.ts";
import { numberOf } from "../text/scanner.ts";
import { counted, quote } from "../text/wording.ts";
import type { ParsedGraph, Reading } from "../types.ts";
import { dialectOf } from "./edge-list/dialect.ts";
import { Rows } from "./edge-list/rows.ts";
import { parsedFrom } from "./header-counts.ts";

const MOST_TITLES = 5;
const SAMPLE_ROWS = 50;

interface Opened {
  /** Stands at the first row of values. */
  readonly rows: Rows;
  readonly vertices: number;
  readonly names?: readonly string[];
  /** 1 if each row starts with its vertex's name. */
  readonly labels: number;
}

/** Passes over titles and a line of counts, and takes the names from a header. */
function open(bytes: Uint8Array): Opened | undefined {
  const rows = new Rows(bytes, dialectOf(bytes));
  for (let skipped = 0; skipped < MOST_TITLES && rows.next(); skipped++) {
    if (rows.width < 3) continue;
    const first = rows.texts();
    // A row of values with a bad cell is no header: the cell gets its error.
    const values = first.filter((cell) => numberOf(cell) >= 0);
    if (values.length === first.length || (values.length > new Set(values).size && first.length > 4))
      return { rows, vertices: first.length, labels: 0 };
    if (!rows.next()) return undefined;
    const names = first.slice(first.length === rows.width && rows.text(0) === first[1] ? 1 : 0);
    return { rows, vertices: names.length, names, labels: rows.text(0) === names[0] ? 1 : 0 };
  }
  return undefined;
}

function valueAt(rows: Rows, column: number): number {
  if (!rows.has(column)) return 0;
  const digit = rows.cells[rows.starts[column]] - 48;
  return rows.ends[column] - rows.starts[column] === 1 && digit >= 0 && digit <= 9
    ? digit
    : numberOf(rows.text(column));
}

/** A square of numbers that are all 0 or 1, or that has zeros down its diagonal, or that names its rows as its columns. */
export function isAdjacencyMatrix(bytes: Uint8Array): boolean {
  const opened = open(bytes);
  if (!opened) return false;
  const { rows, vertices, labels, names } = opened;
  let [binary, hollow, row, bad] = [true, true, 0, 0];
  do {
    if (labels ? rows.text(0) !== names?.[row] : rows.width !== vertices) return false;
    hollow &&= valueAt(rows, labels + row) === 0;
    for (let column = labels; column < rows.width; column++) {
      const value = valueAt(rows, column);
      if (Number.isNaN(value)) bad++;
      else binary &&= value <= 1;
    }
  } while (++row < SAMPLE_ROWS && rows.next());
  // One bad cell in a large square does not make it an edge list.
  binary &&= bad === 0 || (vertices > 4 && bad < row);
  // A wide table of zeros and ones is no edge list, even if it is not square.
  if (row < Math.min(vertices, SAMPLE_ROWS) || row > vertices) return binary && vertices > 4;
  return binary || hollow || labels === 1;
}

/** Reads n rows of n numbers. Any value but zero is an edge. */
export function readAdjacencyMatrix(bytes: Uint8Array, { warnings }: Reading): ParsedGraph {
  const opened = open(bytes);
  if (!opened) throw new InputError("expected a square table of numbers, of three rows or more", 1);
  const { rows, vertices, labels, names } = opened;
  const builder = new GraphBuilder();
  let u = 0;
  do {
    const short = !labels && rows.width < vertices && !rows.unfinished;
    if (u >= vertices || short || rows.width > vertices + labels) {
      throw new InputError(
        `the row does not fit a square matrix of ${counted(vertices, "column")}`,
        rows.line,
      );
    }
    for (let column = labels; column < rows.width; column++) {
      const value = valueAt(rows, column);
      if (Number.isNaN(value))
        throw new InputError(`expected a number, but found ${quote(rows.text(column))}`, rows.line);
      if (value !== 0) builder.addEdge(u, column - labels);
    }
    u++;
  } while (rows.next());
  if (u < vertices) warnings.add(`the matrix has ${u} of its ${vertices} rows: the file seems cut short`);
  return parsedFrom(builder, vertices, names && new Set(names).size === vertices ? names : undefined);
}
