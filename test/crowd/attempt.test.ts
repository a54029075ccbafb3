// The server's attempt and the solver's stages together, through two levels, with a clock of the test's own.
import { expect, test } from "vitest";
import { AttemptWork } from "../../core/api/schemas.ts";
import { randomGraph } from "../../core/catalog/generators.ts";
import { rowStart } from "../../core/coloring/verify-bits.ts";
import { writeDimacsBinary } from "../../core/formats/graphs/dimacs-binary.ts";
import { runStage } from "../../core/solve/attempt-stage.ts";
import { solveBy } from "../../core/solve/solve.ts";
import { shapeOf } from "../../core/solvers/forage/first-moment.ts";
import { checkIndependent } from "../../worker/graphs/check.ts";
import { atNextRound, newAttempt, withPacking } from "../../worker/pool/attempt.ts";
import { CrowdForaging } from "../../worker/pool/foraging.ts";
import { emptyFilter, noteOnce } from "../../worker/pool/rare-sets.ts";
import { countedPlatform } from "../support/counted-clock.ts";
import { conflictsIn } from "../support/small-graphs.ts";

const ROUND_MS = 20_000;

test("visitors take a graph through each level's gathering and packing to a coloring", async () => {
  const graph = randomGraph(2500, 0.5, 1);
  const file = writeDimacsBinary(graph);
  const triangle = { vertices: 2500, edges: graph.edges, rows: file.subarray(file.length - rowStart(2500)) };
  const stored = new Map();
  const storage = {
    get: (key) => stored.get(key),
    put: (key, value) => stored.set(key, structuredClone(value)),
  };
  const stages = [];
  let now = 0;
  for (let visitor = 1; ; visitor++) {
    // The object is woken anew for each visitor, and stages end by rounds in which nothing came.
    const foraging = new CrowdForaging(storage, triangle);
    const attempt = AttemptWork.parse(foraging.work);
    const { number, level, stage, rare } = attempt;
    stages.push(`${stage} ${level}`);
    const stop = new AbortController();
    const isEnough = ({ colors, foraging: state }) =>
      stage === "gathering" ? state?.sets.at(-1)?.count >= 0.3 * rare.expected : colors <= 186;
    const onProgress = (progress) => isEnough(progress) && stop.abort();
    const time = stage === "packing" ? 6 : Infinity;
    const options = { backend: "cpu", threads: 2, seed: visitor, time, signal: stop.signal, onProgress };
    const result = await solveBy((run) => runStage(run, attempt), graph, options, countedPlatform());
    if (stage === "search") {
      expect(conflictsIn(graph, result.coloring)).toBe(0);
      break;
    }
    checkIndependent(triangle, result.sets ?? result.packing, "sets");
    if (result.sets) {
      const { length } = result.sets;
      expect(foraging.takeSets(result.sets, "ann")).toMatchObject({ new: length, credit: length });
      expect(foraging.takeSets(result.sets, "bob")).toMatchObject({ known: length, credit: 0 });
    } else {
      const packing = { attempt: number, level, classes: result.packing };
      expect(foraging.takePacking(packing, "ann").outcome).toBe("best");
    }
    while (foraging.status.stage === stage && foraging.status.level === level) {
      now += ROUND_MS;
      foraging.advance(0, now, ROUND_MS);
    }
  }
  // The second level has no gathering: its only rare sets are those of the first.
  expect(stages.slice(0, 5)).toEqual(["gathering 1", "packing 1", "packing 2", "gathering 3", "packing 3"]);
});

test("an attempt on a graph that lacks its expected sets moves on, slowly, and asks for no size twice", () => {
  const shape = shapeOf(4000, 0.5);
  let attempt = newAttempt(shape, 1);
  const rounds = {};
  const rareSizes = new Map();
  for (let round = 1; attempt.open && round < 5000; round++) {
    const { stage, level, open, best } = attempt;
    rounds[`${stage} ${level}`] = (rounds[`${stage} ${level}`] ?? 0) + 1;
    if (open.rarity) rareSizes.set(level, open.rarity.leastSize);
    const empty = { classes: [], cost: 300, left: open.shape, by: "ann" };
    if (stage === "packing" && !best) attempt = withPacking(attempt, empty);
    attempt = atNextRound(attempt, shape, 0, round * ROUND_MS, ROUND_MS);
  }
  expect(attempt.stage).toBe("search");
  expect(rounds["gathering 1"]).toBeGreaterThan(200);
  expect([...rareSizes]).toEqual([[1, 18]]);
});

test("the filter of credited sets knows a set again in any order, and takes few new ones for known", () => {
  const filter = emptyFilter();
  const sets = Array.from({ length: 20_000 }, (_, at) => [at % 1000, 1000 + Math.floor(at / 1000), 3000]);
  expect(sets.filter((set) => noteOnce(filter, set)).length).toBeGreaterThan(19_980);
  expect(sets.some((set) => noteOnce(filter, set.toReversed()))).toBe(false);
});
