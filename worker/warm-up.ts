import { randomGraph } from "../core/catalog/generators.ts";
import { rowStart } from "../core/coloring/verify-bits.ts";
import { readDimacsBinary, writeDimacsBinary } from "../core/formats/graphs/dimacs-binary.ts";
import { dsatur } from "../core/greedy/dsatur.ts";
import { checkColoring } from "./graphs/check.ts";

const VERTICES = 150;
const ROUNDS = 12;

/**
 * Runs the hot loops until V8 has compiled them. An isolate's start may take a second of CPU and a
 * request only 10 ms, so the first request should not be the one to pay for that.
 */
export function warmUp(): void {
  const file = writeDimacsBinary(randomGraph(VERTICES, 0.3, 1));
  const triangle = { vertices: VERTICES, rows: file.subarray(file.length - rowStart(VERTICES)) };
  for (let round = 0; round < ROUNDS; round++) {
    checkColoring(triangle, Array.from(dsatur(readDimacsBinary(file).graph)));
  }
}
