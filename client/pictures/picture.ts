/** The most vertices that a drawing has room for. */
export const DRAWING_VERTICES = 140;

/** A small graph, with its vertices placed in a square of side 100. */
export interface Drawing {
  readonly kind: "drawing";
  readonly points: readonly (readonly [x: number, y: number])[];
  readonly edges: readonly (readonly [number, number])[];
  readonly names?: readonly string[];
  readonly coloring: ArrayLike<number>;
}

/** A queen graph's squares, row by row. */
export interface Chessboard {
  readonly kind: "chessboard";
  readonly columns: number;
  readonly coloring: ArrayLike<number>;
}

/** The adjacency matrix with vertices sorted by color, shrunk to `side` × `side` cells. */
export interface Matrix {
  readonly kind: "matrix";
  readonly side: number;
  /** How full of edges each cell is, from 0 to 255. */
  readonly cells: Uint8Array;
  readonly classSizes: readonly number[];
}

/** All that is needed to show a coloring, so that the page's thread never holds a large graph. */
export type Picture = Drawing | Chessboard | Matrix;
