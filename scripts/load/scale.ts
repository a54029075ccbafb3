// Latency on a small board and a large one. Both run at once and take turns, so noise falls on both.

import { median } from "../../cli/bench/search-cases.ts";
import { figure } from "../../core/counted.ts";
import { CROWDED, fill, freshColorings } from "./board.ts";
import { printTable } from "./figures.ts";
import { newToken, type Rig, withRig } from "./rig.ts";

const SMALL = 1000;
const ROUNDS = 60;

/** Compares the latency of common requests on a board of 1,000 results and on one of `large` results. */
export async function benchScale(large: number): Promise<void> {
  const coloringFor = freshColorings();
  const graph = `/v1/instances/${CROWDED}`;
  const probes: Record<string, (rig: Rig, round: number) => Promise<number>> = {
    "The board": (rig) => rig.time("/v1/instances"),
    "A ranking's first 50": (rig) => rig.time(`${graph}/leaderboard?limit=50`),
    "Recent records": (rig) => rig.time("/v1/records"),
    Contributors: (rig) => rig.time("/v1/contributors"),
    Work: (rig) => rig.time(`/v1/work?graph=${CROWDED}`),
    "A stored submission": async (rig, round) =>
      rig.time(`${graph}/colorings`, { token: await newToken(rig), body: { coloring: coloringFor(round) } }),
  };
  await withRig([CROWDED], (few) =>
    withRig([CROWDED], async (many) => {
      await Promise.all([fill(few, SMALL), fill(many, large)]);
      const rows: (string | number)[][] = [];
      for (const [name, probe] of Object.entries(probes)) {
        const times: number[][] = [[], []];
        for (let round = 0; round < ROUNDS; round++) {
          for (const side of round % 2 ? [0, 1] : [1, 0])
            times[side].push(await probe([few, many][side], round));
        }
        const [before, after] = times.map(median);
        rows.push([name, before, after, after / before]);
      }
      const sizes = [SMALL, large].map((size) => `${figure(size)} results, ms`);
      printTable(
        `Median latency of ${ROUNDS} requests, past the read cache`,
        ["Request", ...sizes, "Ratio"],
        rows,
      );
    }),
  );
}
