import { InputError, readGraph, type Solution, type SolveOptions, solve, verify } from "chromant";

/** Colors the same graph in each way that needs a part of the package, and says what happened. */
export async function useLibrary(): Promise<Record<string, unknown>> {
  const cells = Array.from({ length: 36 }, (_, cell) => [cell % 6, Math.floor(cell / 6)]);
  const queens = cells.flatMap(([x, y], u) =>
    cells.flatMap(([a, b], v) =>
      u < v && (x === a || y === b || Math.abs(x - a) === Math.abs(y - b)) ? [[u, v]] : [],
    ),
  );
  const warnings: string[] = [];
  const run = async (options: SolveOptions): Promise<unknown> => {
    const found = await solve(queens, { seed: 1, onWarning: (text) => warnings.push(text), ...options });
    return { valid: verify(queens, found.coloring).valid, backend: found.backend };
  };
  const named: Solution = await solve(readGraph("graph { ann -- bob -- cy -- ann }"));
  return {
    threads: await run({ algorithm: "aco", backend: "cpu", threads: 2, iterations: 2 }),
    search: await run({ algorithm: "memetic", backend: "cpu", threads: 2, target: 7 }),
    gpu: await run({ algorithm: "aco-paper", backend: "gpu", ants: 2, iterations: 1, lanes: 4 }),
    named: { colors: named.colors, names: named.names },
    // @ts-expect-error The types know the algorithms.
    refuses: await solve(queens, { algorithm: "magic" }).catch((error) => error instanceof InputError),
    warnings,
  };
}
