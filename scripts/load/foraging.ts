// What the crowd's foraging costs the server: a real solver takes an attempt through its stages, one round in each.

import { median } from "../../cli/bench/search-cases.ts";
import { loadCatalogGraph } from "../../cli/graphs/store.ts";
import { stageText } from "../../core/api/attempt-text.ts";
import type { AttemptWork, Work } from "../../core/api/schemas.ts";
import { SETS_PER_POST } from "../../core/crowd/post-return.ts";
import { returnOf } from "../../core/crowd/round.ts";
import { runStage } from "../../core/solve/attempt-stage.ts";
import { solveBy } from "../../core/solve/solve.ts";
import { dsatur } from "../../core/solvers/greedy/dsatur.ts";
import { nodePlatform } from "../../library/platform/node/node-platform.ts";
import { CLOCK_NAME } from "./cpu-clock.ts";
import { printTable, repeat } from "./figures.ts";
import { newToken, type Rig, withRig } from "./rig.ts";

const GRAPHS = ["C2000.5", "C4000.5"];
const ROUND_SECONDS = 20;
const REPEATS = 9;

type Row = (string | number)[];

/** Prints what returning a round costs the server, in each stage of an attempt. */
export async function benchForaging(): Promise<void> {
  const rows: Row[] = [];
  for (const name of GRAPHS) rows.push(...(await withRig([name], (rig) => attemptOn(rig, name), "free")));
  const counts = ["Object requests", "Rows read", "Rows written"];
  printTable(
    `A round's return with the next work, with every object asleep; then the same again (${CLOCK_NAME})`,
    ["Graph", "Stage", "Sets", ...counts, "First, ms", "Again, ms", "No sets, ms"],
    rows,
  );
}

async function attemptOn(rig: Rig, name: string): Promise<Row[]> {
  const graph = loadCatalogGraph(name);
  const token = await newToken(rig);
  const route = `/v1/instances/${name}`;
  const medianCpu = async (path: string, body: object): Promise<number> =>
    median(await repeat(REPEATS, () => rig.cpu(route + path, { token, body })));
  await rig.call(`${route}/colorings`, { token, body: { coloring: [...dsatur(graph)] } });
  const rows: Row[] = [];
  for (
    let attempt = await stageAfter(rig, name);
    attempt.plan;
    attempt = await stageAfter(rig, name, attempt)
  ) {
    const options = { time: ROUND_SECONDS, backend: "cpu" } as const;
    const output = await solveBy((run) => runStage(run, attempt), graph, options, nodePlatform);
    const posted = { ...output, sets: output.sets?.slice(0, SETS_PER_POST) };
    const body = { ...returnOf({ attempt, generation: 0 }, posted), next: true };
    const path = output.sets ? "/sets" : "/packings";
    await rig.call("/bench/idle", { body: { name } });
    const [first, cost] = await rig.counted(() => rig.cpu(route + path, { token, body }));
    const times = [first, await medianCpu(path, body), await medianCpu("/sets", { sets: [] })];
    const sets = "sets" in body ? body.sets : (output.packing ?? []);
    rows.push([
      name,
      stageText(attempt),
      sets.length,
      cost.objectRequests,
      cost.rowsRead,
      cost.rowsWritten,
      ...times,
    ]);
  }
  return rows;
}

/** Lets rounds pass in which nothing comes, until the stage is another than that of `last`. */
export async function stageAfter(rig: Rig, name: string, last?: AttemptWork): Promise<AttemptWork> {
  for (;;) {
    const { attempt } = await rig.call<Work>(`/v1/work?graph=${name}`);
    if (!attempt) throw new Error(`${name} is not gathered in levels`);
    if (attempt.stage !== last?.stage || attempt.level !== last.level) return attempt;
    await rig.call("/bench/later", { body: { seconds: ROUND_SECONDS } });
  }
}
