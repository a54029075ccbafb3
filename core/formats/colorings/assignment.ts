import type { Coloring } from "../../coloring/coloring.ts";
import { InputError } from "../../input-error.ts";
import { numberOf } from "../text/scanner.ts";
import { counted, quote } from "../text/wording.ts";
import type { ColoringFormat, ReadColoringOptions } from "../types.ts";

/** What a coloring's reader must know of the graph. A `Graph` or a catalog entry will do. */
export interface Colorable {
  readonly vertices: number;
  readonly edges?: number;
  readonly names?: readonly string[];
}

export interface Context {
  readonly graph: Colorable;
  readonly options: ReadColoringOptions;
  readonly warnings: Set<string>;
  /** Set where the layout numbers vertices by place, so that names count only if places do not fit. */
  readonly placed?: boolean;
}

export interface Found {
  readonly coloring: Coloring;
  readonly format: ColoringFormat;
}

/** A color as the file spells it. */
export interface Label {
  readonly color: string;
  readonly line?: number;
}

/** A vertex and its color as the file spells them. */
export interface Pair extends Label {
  readonly vertex: string;
}

/** White space, letter case and the form of accents do not survive every tool. */
function looseName(name: string): string {
  return name.normalize("NFKC").replace(/\s+/g, " ").trim().toLowerCase();
}

/** Finds vertices by name. */
export function nameIndex(names: readonly string[]): (name: string) => number | undefined {
  const exact = new Map(names.map((name, vertex) => [name, vertex]));
  let loose: Map<string, number> | undefined;
  return (name) => {
    const vertex = exact.get(name);
    if (vertex !== undefined) return vertex;
    loose ??= new Map(names.map((own, at) => [looseName(own), at]));
    return (
      loose.get(looseName(name)) ??
      (Number.isNaN(numberOf(name)) ? undefined : exact.get(String(numberOf(name))))
    );
  };
}

export function wrongLength(colors: number, vertices: number, advice = "", line?: number): InputError {
  const cut = colors < vertices ? "; is the file cut short, or for another graph?" : advice;
  const sizes = `${counted(colors, "entry", "entries")}, but the graph has ${counted(vertices, "vertex", "vertices")}`;
  return new InputError(`the coloring has ${sizes}${cut}`, line);
}

/** Numbers keep their values if they fit 32 bits. Words such as "red" are numbered as they appear. */
export function colorsOf(labels: readonly Label[]): Coloring {
  const values = labels.map(({ color }) => numberOf(color));
  const words = values.every(Number.isNaN) && labels.every(({ color }) => color !== "");
  const bad = words ? -1 : values.findIndex((value) => !Number.isSafeInteger(value) || value < 0);
  if (bad >= 0) {
    const { color, line } = labels[bad];
    const place = line === undefined ? `entry ${bad} of the coloring: ` : "";
    throw new InputError(`${place}a color is a non-negative integer, not ${quote(color)}`, line);
  }
  if (!words && values.every((value) => value < 2 ** 32)) return Uint32Array.from(values);
  const numbers = new Map<string | number, number>();
  return Uint32Array.from(labels, ({ color }, at) => {
    const key = words ? color.toLowerCase() : values[at];
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
}

/** Each pair's vertex: by name if all are names, or else by its place counted from 0 or 1. */
function verticesOf(
  pairs: readonly Pair[],
  { graph, options, placed }: Context,
): { places: number[]; nameOf: (vertex: number) => string } {
  const { vertices, names } = graph;
  const numbers = pairs.map(({ vertex }) => numberOf(vertex));
  const first = options.first ?? (numbers.includes(0) ? 0 : 1);
  const byPlace = numbers.map((number) =>
    Number.isInteger(number) && number - first < vertices ? number - first : -1,
  );
  if (names && options.first === undefined) {
    const find = nameIndex(names);
    const byName = pairs.map(({ vertex }) => find(vertex) ?? -1);
    const known = (places: number[]): number => places.filter((place) => place >= 0).length;
    if (known(byName) >= known(byPlace) + (placed ? 1 : 0))
      return { places: byName, nameOf: (vertex) => quote(names[vertex]) };
  }
  return { places: byPlace, nameOf: (vertex) => String(vertex + first) };
}

/** Gives each vertex its color. Every vertex must have exactly one. */
export function assign(pairs: readonly Pair[], context: Context): Coloring {
  const { vertices } = context.graph;
  const { places, nameOf } = verticesOf(pairs, context);
  const colors = colorsOf(pairs);
  const coloring = new Uint32Array(vertices);
  const seen = new Uint8Array(vertices);
  for (const [at, vertex] of places.entries()) {
    const { line } = pairs[at];
    if (vertex < 0) {
      const size = counted(vertices, "vertex", "vertices");
      throw new InputError(`the graph, of ${size}, has no vertex ${quote(pairs[at].vertex)}`, line);
    }
    if (seen[vertex] && coloring[vertex] !== colors[at]) {
      throw new InputError(`vertex ${nameOf(vertex)} is given a second color`, line);
    }
    seen[vertex] = 1;
    coloring[vertex] = colors[at];
  }
  const missing = seen.indexOf(0);
  if (missing < 0) return coloring;
  const others = seen.filter((flag) => flag === 0).length - 1;
  const who = `vertex ${nameOf(missing)}${others > 0 ? ` and ${counted(others, "other")} have` : " has"}`;
  throw new InputError(`${who} no color; is the file cut short, or for another graph?`, pairs.at(-1)?.line);
}

/** The result of a reading that may not fit, or the error that says why not. */
export function attempt<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
