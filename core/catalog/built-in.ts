import type { Graph } from "../graph/graph.ts";
import { insertionsGraph, queenGraph, randomGraph, rookGraph } from "./generators.ts";

/** A generator's arguments are the numbers in the graph's name. */
const RECIPES: readonly (readonly [RegExp, (first: number, second: number) => Graph])[] = [
  [/^queen(\d+)_(\d+)$/, queenGraph],
  [/^qg\.order(\d+)$/, rookGraph],
  [/^myciel(\d+)$/, (order) => insertionsGraph(0, order, false)],
  [/^(\d+)-Insertions_(\d+)$/, (insertions, order) => insertionsGraph(insertions, order, false)],
  [/^(\d+)-FullIns_(\d+)$/, (insertions, order) => insertionsGraph(insertions, order, true)],
  [/^gnp(\d+)\.(\d)$/, (vertices, tenths) => randomGraph(vertices, tenths / 10, 10 * vertices + tenths)],
];

/** Makes a catalog graph whose entry is `builtIn`. The name must be spelled as in the catalog. */
export function generateGraph(name: string): Graph {
  for (const [pattern, generate] of RECIPES) {
    const match = pattern.exec(name);
    if (match) return generate(Number(match[1]), Number(match[2]));
  }
  throw new Error(`${name} has no generator`);
}
