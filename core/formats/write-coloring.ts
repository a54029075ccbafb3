import { canonicalize } from "../coloring/coloring.ts";
import { checkColoringShape } from "../coloring/verify.ts";
import type { Colorable } from "./colorings/assignment.ts";
import { ownNames } from "./graphs/name-comments.ts";
import { checkChoice } from "./options.ts";
import { COLORING_FORMATS, type ColoringFormat } from "./types.ts";

const BY_EXTENSION = new Map<string, ColoringFormat>([
  ["json", "json"],
  ["csv", "csv"],
  ["tsv", "pairs"],
  ["pairs", "pairs"],
  ["classes", "classes"],
  ["col", "dimacs"],
  ["dimacs", "dimacs"],
]);

/** A name on one line, in CSV quotes if it holds anything that could be taken for syntax. */
function cellOf(name: string): string {
  const text = name.replace(/[\r\n]+/g, " ");
  return /[\t,;"]|^[\s#%/<[{]|\s$|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The layout that a file's name asks for; otherwise a list, or pairs if that keeps the graph's names. */
export function coloringFormatFor(path: string, graph?: Colorable): ColoringFormat {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? "";
  return BY_EXTENSION.get(extension) ?? (graph && ownNames(graph, 1) ? "pairs" : "list");
}

/**
 * Colors are renumbered by first appearance: from 0 in JSON and from 1 elsewhere. Vertices go by the graph's
 * names, or else count from 1. `list` and `dimacs` have no place for names.
 */
export function writeColoring(labels: ArrayLike<number>, format: ColoringFormat, graph?: Colorable): string {
  checkChoice("the layout", format, COLORING_FORMATS);
  checkColoringShape(graph?.vertices ?? labels.length, labels);
  const { coloring, colors } = canonicalize(labels);
  const names = graph?.names;
  const nameOf = (vertex: number): string => (names ? cellOf(names[vertex]) : String(vertex + 1));
  const rows = (row: (vertex: number, color: number) => string): string =>
    Array.from(coloring, (color, vertex) => `${row(vertex, color + 1)}\n`).join("");
  switch (format) {
    case "list":
      return rows((_, color) => String(color));
    case "pairs":
      return rows((vertex, color) => `${nameOf(vertex)}\t${color}`);
    case "csv":
      return `vertex,color\n${rows((vertex, color) => `${nameOf(vertex)},${color}`)}`;
    case "dimacs":
      return `s col ${colors}\n${rows((vertex, color) => `l ${vertex + 1} ${color}`)}`;
    case "json":
      return `${JSON.stringify({ colors, coloring: [...coloring], names: ownNames({ names }, 0) })}\n`;
    case "classes": {
      const classes = Array.from({ length: colors }, (): string[] => []);
      for (const [vertex, color] of coloring.entries()) classes[color].push(nameOf(vertex));
      const gap = names?.some((name) => /\s/.test(name)) ? "\t" : " ";
      return classes.map((members) => `${members.join(gap)}\n`).join("");
    }
  }
}
