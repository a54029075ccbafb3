import { InputError } from "../../../input-error.ts";
import { isDigit, numberOf } from "../../text/scanner.ts";
import { counted, quote } from "../../text/wording.ts";
import type { Reading } from "../../types.ts";
import { EdgeBuffer } from "../edge-buffer.ts";
import { IdTable } from "./id-table.ts";
import type { Layout } from "./layout.ts";
import type { Dialect, Rows } from "./rows.ts";

/** What starts a weight, a networkx attribute or a comment. */
const EXTRA_STARTS = [..."+-.{[#%"].map((mark) => mark.charCodeAt(0));

const BRACKETS = [..."(["].map((mark) => mark.charCodeAt(0));
const COLON = 58;

function isExtra(firstByte: number): boolean {
  return isDigit(firstByte) || EXTRA_STARTS.includes(firstByte);
}

/** Takes the edges from a table's rows, and watches for rows that are something else. */
export class EdgeRows {
  readonly ids = new IdTable();
  readonly edges = new EdgeBuffer();
  private readonly layout: Layout;
  private readonly warnings: Set<string>;
  /** Whether nothing tells us that the ends are in the first two columns. */
  private readonly unsure: boolean;
  private readonly spaced: boolean;
  /** The row of a repeated header has this many bytes in its first end. */
  private readonly headerLength: number;
  private lone = 0;
  private firstLone: InputError | undefined;
  private readonly warned = new Set<string>();

  constructor(layout: Layout, { delimiter }: Dialect, { options, warnings }: Reading) {
    this.layout = layout;
    this.warnings = warnings;
    this.unsure = !layout.header && !options.columns && layout.columns[1] === 1;
    this.spaced = delimiter === " ";
    this.headerLength = layout.header?.[layout.columns[0]]?.length ?? -1;
  }

  read(rows: Rows): void {
    const { columns, header, numeric } = this.layout;
    const source = columns[0];
    const target = columns[1];
    if (!rows.has(source) || !rows.has(target)) {
      this.readLone(rows, rows.has(source) ? source : target);
      return;
    }
    // Files that were joined repeat their header.
    const sized = rows.ends[source] - rows.starts[source] === this.headerLength;
    if (
      sized &&
      rows.cells[rows.starts[source]] === header?.[source].charCodeAt(0) &&
      columns.every((column) => rows.text(column) === header[column])
    )
      return;
    if (this.unsure && rows.width > 2) this.checkExtraCells(rows);
    else if (header && rows.width > header.length && !numeric && this.overflows(rows)) {
      throw new InputError(
        `the row has ${rows.width} cells, but the header has ${header.length}; quote a name that holds the delimiter`,
        rows.line,
      );
    }
    this.edges.add(this.indexOf(rows, source), this.indexOf(rows, target));
  }

  addEdge(...ends: [string, string]): void {
    const [u, v] = ends.map((end) => this.ids.indexOf(new TextEncoder().encode(end), 0, end.length));
    this.edges.add(u, v);
  }

  /** Reports the rows that had one end. */
  finish(): void {
    if (!this.firstLone) return;
    if (this.edges.count === 0 || (!this.layout.header && this.lone > this.edges.count)) throw this.firstLone;
    const rows = counted(this.lone, "such row");
    this.warnings.add(`${this.firstLone.message}; ${rows} gave no edge. Is the file cut short?`);
  }

  /** Whether a row is wider than its header by more than a weight that all rows have. */
  private overflows(rows: Rows): boolean {
    return rows.width > this.layout.width || !isExtra(rows.cells[rows.starts[rows.width - 1]]);
  }

  private indexOf(rows: Rows, column: number): number {
    const known = this.ids.size;
    const index = this.ids.indexOf(rows.cells, rows.starts[column], rows.ends[column]);
    if (
      index < known ||
      (isDigit(rows.cells[rows.starts[column]]) && isDigit(rows.cells[rows.ends[column] - 1]))
    )
      return index;
    if (this.unsure && column === 0 && rows.cells[rows.ends[0] - 1] === COLON) {
      throw new InputError("this looks like an adjacency list; write one edge on each line", rows.line);
    }
    if (BRACKETS.includes(rows.cells[rows.starts[column]]) && !/[)\]]/.test(rows.text(column))) {
      this.warnOnce(
        "bracket",
        `line ${rows.line}: ${quote(rows.text(column))} seems to be part of a name; quote names that hold the delimiter`,
      );
    }
    if (this.layout.numeric && !this.warned.has("name") && !(numberOf(rows.text(column)) >= 0)) {
      this.warnOnce(
        "name",
        `line ${rows.line}: most vertices are numbers, but ${quote(rows.text(column))} is not; it was read as a name`,
      );
    }
    return index;
  }

  private readLone(rows: Rows, column: number): void {
    this.lone++;
    this.firstLone ??= new InputError(
      `expected the two ends of an edge, but found ${quote(rows.texts().join(" "))}`,
      rows.line,
    );
    // Neither half a name, where a file breaks off, nor a word under a list of numbers is a vertex.
    if (
      rows.has(column) &&
      !rows.unfinished &&
      (!this.layout.numeric || isDigit(rows.cells[rows.starts[column]]))
    )
      this.indexOf(rows, column);
  }

  /** More cells may be weights, or else the row is no edge at all: prose, names with spaces, a list of neighbors. */
  private checkExtraCells(rows: Rows): void {
    const { numeric, width } = this.layout;
    const start = rows.cells[rows.starts[2]];
    const advice = "if the first two cells are the ends of an edge, set --columns 1,2";
    const ragged =
      rows.width > 3 &&
      rows.width !== width &&
      isDigit(start) &&
      isDigit(rows.cells[rows.starts[rows.width - 1]]);
    if (ragged && this.spaced)
      throw new InputError(`the rows differ in length, as in an adjacency list; ${advice}`, rows.line);
    if (numeric || isExtra(start)) return;
    if (this.spaced && (rows.width !== width || width > 3)) {
      throw new InputError(
        `expected an edge, but found ${quote(rows.texts().join(" "))}; ${advice}`,
        rows.line,
      );
    }
    if (!this.warned.has("label"))
      this.warnOnce(
        "label",
        `line ${rows.line}: ${quote(rows.text(2))} and what follows was ignored; ${advice}`,
      );
  }

  private warnOnce(kind: string, message: string): void {
    if (!this.warned.has(kind)) this.warnings.add(message);
    this.warned.add(kind);
  }
}
