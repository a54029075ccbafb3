// A Worker's clock stands still while it computes, so a solve cannot watch the time. Its work is counted in steps
// from the graph's size before it starts. The factors below are fitted so that a step takes about as long in each
// algorithm, and `npm run bench:load -- solve` times the result.

import type { SmallAlgorithm } from "../../core/api/schemas.ts";
import { figure } from "../../core/counted.ts";
import type { Graph } from "../../core/graph/graph.ts";
import { Refusal } from "../refusal.ts";

/** The most steps that one solve may take on each plan. The free plan gives a request 10 ms of CPU. */
export const BUDGETS = { free: 750_000, paid: 1_300_000 };
/** What a step of RLF or the ants takes, in steps of DSATUR. */
const SLOWER = 2.5;
const MOST_ANTS = 8;
const MOST_ITERATIONS = 5;

type Size = Pick<Graph, "vertices" | "edges">;

/** A solve's steps of work, and the size of the ant colony if it uses one. */
export interface Plan {
  readonly work: number;
  readonly ants: number;
  readonly iterations: number;
}

function steps(
  algorithm: SmallAlgorithm,
  { vertices: n, edges: m }: Size,
  ants: number,
  iterations: number,
): number {
  const reading = 2 * m + (n * n) / 16;
  if (algorithm === "dsatur") return reading + 8 * m + 180 * n;
  if (algorithm === "rlf") return SLOWER * (reading + m * (10 + 1.2 * Math.sqrt(n)) + 20 * n);
  // A sparse graph leaves an ant more candidates at each step.
  const tour = 30 * n + (n * n) / (1 + m / (8 * Math.max(n, 1)));
  return SLOWER * (reading + iterations * (1.5 * n * n + ants * tour));
}

/**
 * Plans a solve with the largest colony that fits the budget, or refuses with a 422 if the algorithm does not fit at
 * all.
 */
export function planSolve(algorithm: SmallAlgorithm, size: Size, budget: number): Plan {
  const plan = (ants: number, iterations: number): Plan => ({
    work: Math.ceil(steps(algorithm, size, ants, iterations)),
    ants,
    iterations,
  });
  for (let iterations = MOST_ITERATIONS; iterations > 1; iterations--) {
    if (plan(MOST_ANTS, iterations).work <= budget) return plan(MOST_ANTS, iterations);
  }
  for (let ants = MOST_ANTS; ants > 0; ants--) if (plan(ants, 1).work <= budget) return plan(ants, 1);
  const [needed, most] = [plan(1, 1).work, budget].map(figure);
  throw new Refusal(
    422,
    `the graph is too large for ${algorithm} on the server: it needs ${needed} steps of work, and the budget ` +
      `is ${most}; color it in the page, or with "chromant solve"`,
  );
}
