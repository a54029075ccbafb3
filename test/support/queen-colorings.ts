import { generateGraph } from "../../core/catalog/built-in.ts";
import { canonicalize } from "../../core/coloring/coloring.ts";
import { Random } from "../../core/random.ts";

export const QUEENS = "queen5_5";
export const queens = generateGraph(QUEENS);
/** A row of the board. */
export const QUEEN_CLIQUE = [0, 1, 2, 3, 4];

/** A valid coloring of queen5_5 with 5 to 20 colors: an optimal one, with some squares given their own. */
export function queenColoring(colors: number, seed = 0) {
  const coloring = Array.from({ length: 25 }, (_, square) => (2 * Math.floor(square / 5) + square) % 5);
  // The first row keeps the five colors alive.
  const order = new Random(seed).permutation(20);
  for (let extra = 5; extra < colors; extra++) coloring[5 + order[extra - 5]] = extra;
  return Array.from(canonicalize(coloring).coloring);
}

/** A valid coloring of queen7_7 with 7 to 20 colors. */
export function largeQueenColoring(colors: number) {
  const coloring = Array.from({ length: 49 }, (_, square) => (2 * Math.floor(square / 7) + square) % 7);
  for (let extra = 7; extra < colors; extra++) coloring[extra] = extra;
  return coloring;
}
