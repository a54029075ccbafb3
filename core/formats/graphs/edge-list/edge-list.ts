import { checkGraphSize } from "../../../graph/builder.ts";
import { InputError } from "../../../input-error.ts";
import { numberOf } from "../../text/scanner.ts";
import { quote } from "../../text/wording.ts";
import type { ParsedGraph, Reading } from "../../types.ts";
import { compareCounts } from "../header-counts.ts";
import { NameComments } from "../name-comments.ts";
import { numberByIds } from "../numbering.ts";
import { isCountLine } from "./count-line.ts";
import { dialectOf } from "./dialect.ts";
import { EdgeRows } from "./edge-rows.ts";
import { layoutOf } from "./layout.ts";
import { Rows } from "./rows.ts";
import { numberByNames } from "./spellings.ts";

/** What a file says of itself, in SNAP's or KONECT's comments or on lines of counts. */
class Preamble {
  vertices: number | undefined;
  edges: number | undefined;
  base: 0 | 1 | undefined;
  bipartite = false;
  readonly names = new NameComments(0);
  private konect = false;

  declare([vertices, ...others]: readonly number[], line: number): void {
    this.vertices = vertices;
    this.edges = others.at(-1);
    checkGraphSize(vertices, this.edges ?? 0, line);
  }

  readComment(text: string, line: number): void {
    const counts = /^\W{1,9}(?:nodes|vertices):? *(\d+)[\s,;]+edges:? *(\d+)/i.exec(text);
    const konectCounts = /^% *(\d+) (\d+) \2\s*$/.exec(text);
    if (counts) this.declare(counts.slice(1).map(Number), line);
    else if (/^\W{1,9}vertices count from 0/i.test(text)) this.base = 0;
    else if (/^% *bip\b/.test(text)) this.bipartite = true;
    else if (/^% *a?sym\b/.test(text)) this.konect = true;
    else if (this.konect && konectCounts) {
      this.declare([Number(konectCounts[2]), Number(konectCounts[1])], line);
      this.base = 1;
    } else this.names.read(text);
  }
}

/** Whole numbers in any spelling, or undefined if some id is a name. */
function valuesOf(ids: readonly string[]): Float64Array | undefined {
  const values = new Float64Array(ids.length);
  for (const [at, id] of ids.entries()) {
    values[at] = numberOf(id.trim());
    if (!Number.isSafeInteger(values[at]) || values[at] < 0) return undefined;
  }
  return values;
}

/** `007` may be a code of its own, and `1.000` a thousand. */
function warnOfRespellings(ids: readonly string[], warnings: Set<string>): void {
  const odd = ids.filter((id) => /^0\d|\.000$/.test(id));
  const all = new Set(odd.length > 0 ? ids : []);
  const twin = odd.find((id) => all.has(String(Number(id))));
  if (twin === undefined) return;
  warnings.add(`${quote(twin)} and "${Number(twin)}" were read as one vertex; if they are two, rename one`);
}

/** Reads one edge a row: SNAP, CSV or TSV, with or without a header or a first line of `n m`. */
export function readEdgeList(bytes: Uint8Array, reading: Reading): ParsedGraph {
  const { options, warnings } = reading;
  const dialect = dialectOf(bytes);
  const layout = layoutOf(new Rows(bytes, dialect), reading);
  const preamble = new Preamble();
  const rows = new Rows(bytes, dialect);
  rows.onComment = (text: string): void => preamble.readComment(text, rows.line);
  let more = rows.next();
  while (more && rows.line < layout.start) more = rows.next();
  rows.onComment = undefined;
  if (layout.counts.length > 0) {
    preamble.declare(
      layout.counts.flatMap(({ cells }) => cells.map(Number)),
      layout.counts[0].line,
    );
  }
  if (!more && preamble.vertices === undefined) {
    if (!layout.header) throw new InputError("the file has no edges", 1);
    warnings.add("the file has a header and no edges");
  }

  // A first row of numbers is held back until the rest shows whether it is an edge.
  const first = { line: rows.line, cells: more ? rows.texts() : [] };
  const mayCount =
    !layout.knownHeader && preamble.vertices === undefined && /^\d+,\d+(,\d+)?$/.test(first.cells.join());
  const held = mayCount && layout.columns.join() === "0,1" ? first.cells.map(Number) : undefined;
  const table = new EdgeRows(layout, dialect, reading);
  for (more = held ? rows.next() : more; more; more = rows.next()) table.read(rows);
  if (held) {
    const highest = table.ids.ids(new Set()).reduce((most, id) => Math.max(most, Number(id) || 0), 0);
    if (isCountLine(held, first.line, { edges: table.edges.count, highest, width: layout.width }, reading)) {
      preamble.declare(held, first.line);
    } else table.addEdge(first.cells[0], first.cells[1]);
  }
  table.finish();

  const ids = table.ids.ids(warnings);
  const values = valuesOf(ids);
  if (values) warnOfRespellings(ids, warnings);
  const base = options.base ?? preamble.base;
  const numbering = values
    ? numberByIds(values, preamble.vertices, { options: { base }, warnings })
    : numberByNames(ids, warnings);
  const parsed = table.edges.build(numbering);
  if (preamble.vertices !== undefined) {
    const listed = table.edges.count;
    compareCounts({ vertices: preamble.vertices, edges: preamble.edges ?? listed }, listed, parsed, warnings);
  }
  if (preamble.bipartite)
    warnings.add("the file is bipartite; if its two sides are numbered apart, they were merged");
  if (
    !values &&
    !layout.header &&
    options.header === undefined &&
    (dialect.delimiter !== " " || first.cells.every((cell) => cell.length > 2)) &&
    table.edges.count > 1
  ) {
    const { offsets } = parsed.graph;
    if (offsets[1] === 1 && offsets[2] === 2) {
      warnings.add(
        `line ${first.line}: ${quote(first.cells.join(dialect.delimiter))} was read as an edge; if it is a header, set --header yes`,
      );
    }
  }
  return { ...parsed, graph: preamble.names.attach(parsed.graph) };
}
