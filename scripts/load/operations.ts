// Counts what Cloudflare bills for whole visits. Counts do not depend on the machine.

import { loadCatalogGraph } from "../../cli/graphs/store.ts";
import type { Instance } from "../../core/api/schemas.ts";
import { fitToColors } from "../../core/coloring/recolor.ts";
import { figure } from "../../core/counted.ts";
import { cliqueProof } from "../../core/proof/proof.ts";
import { Random } from "../../core/random.ts";
import { CROWDED, fill, freshColorings, withExtraColor } from "./board.ts";
import { printFreePlan, printPaidPlan } from "./capacity.ts";
import { COUNTED, type Counts, countsOf } from "./counts.ts";
import { printTable } from "./figures.ts";
import { newToken, type Rig, withRig } from "./rig.ts";

const RESULTS = 5000;
/** A minute of searching has at most this many rounds that run their time. */
const ROUNDS = 6;
const BATCH_SECONDS = 15 * 60;
/** As many as share a batch, at 2,000 a day. */
const VISITS = 21;
const GRAPH = `/v1/instances/${CROWDED}`;

/** Sends a request after a quiet while, and adds what it cost to the row of this name. */
type Step = <Answer>(name: string, send: () => Promise<Answer>, when?: "at once") => Promise<Answer>;

async function read(rig: Rig, step: Step): Promise<void> {
  await step("The board", () => rig.call("/v1/instances"));
  await step("Recent records", () => rig.call("/v1/records?feed=true&limit=6"));
  await step("Where the crowd is", () => rig.call("/v1/crowd"));
  const { record } = await step("A graph's page", () => rig.call<Instance>(GRAPH));
  await step("A graph's picture", () => rig.call(`/v1/colorings/${record?.id}`));
  await step("A graph's picture", () => rig.time(`${GRAPH}/graph?format=col.b`));
  for (const part of ["/leaderboard?limit=20", "/history", "/bounds", "/proof", "/pool"])
    await step("A graph's page", () => rig.call(GRAPH + part));
}

/** The client stays on one graph, and holds back a coloring that sets no record for a minute, or until it stops. */
async function search(rig: Rig, step: Step, colorings: number[][], child: number[]): Promise<void> {
  await step("The board", () => rig.call("/v1/instances"));
  await step("Recent records", () => rig.call("/v1/records?feed=true&limit=6"));
  await step("Where the crowd is", () => rig.call("/v1/crowd"));
  await step("Work", () => rig.call("/v1/work"));
  await step("Download a graph", () => rig.time(`${GRAPH}/graph?format=col.b`));
  const token = await step("Claim a name", () => newToken(rig));
  const { name } = await rig.call<{ name: string }>("/v1/me", { token });
  for (const coloring of colorings) {
    const { outcome } = await step("Stored submissions", () =>
      rig.call<{ outcome: string }>(`${GRAPH}/colorings`, { token, body: { coloring } }),
    );
    if (outcome !== "stored") throw new Error(`a submission was ${outcome}`);
  }
  const body = { colors: new Set(child).size, members: [child], next: true };
  for (let round = 0; round < ROUNDS; round++) {
    const { credit } = await step("Children that earn credit, and the next work", () =>
      rig.call<{ credit: number }>(`${GRAPH}/pool`, { token, body }),
    );
    if (credit !== 1) throw new Error("a child earned no credit");
  }
  // The summary follows the last post at once, so the ledger is awake.
  await step("The summary", () => rig.call(`/v1/contributors/${encodeURIComponent(name)}`), "at once");
}

/** The mean of a batch's worth of visits, step by step. */
async function countVisits(
  rig: Rig,
  visit: (step: Step) => Promise<void>,
  visits: number,
  writes: boolean,
): Promise<Map<string, Counts>> {
  const rows = new Map<string, Counts>();
  const step: Step = async (name, send, when) => {
    if (!when) await rig.call("/bench/idle", { body: { name: CROWDED } });
    const [answer, cost] = await rig.counted(send);
    rows.set(
      name,
      countsOf((what) => (rows.get(name)?.[what] ?? 0) + cost[what] / visits),
    );
    return answer;
  };
  for (let made = 0; made < visits; made++) await visit(step);
  if (writes)
    await step("A share of the batch", () => rig.call("/bench/later", { body: { seconds: BATCH_SECONDS } }));
  return rows;
}

function printVisit(title: string, rows: Map<string, Counts>): Counts {
  const sum = countsOf((what) => [...rows.values()].reduce((total, row) => total + row[what], 0));
  printTable(
    title,
    ["Requests", ...Object.values(COUNTED)],
    [...rows, ["In all", sum] as const].map(([name, counts]) => [name, ...Object.values(counts)]),
  );
  return sum;
}

/** Counts what a reader's visit and a searcher's minute use, and prints what that comes to on each plan. */
export async function countOperations(): Promise<void> {
  const [reading, searching] = await withRig(
    [CROWDED],
    async (rig) => {
      await fill(rig, RESULTS);
      await rig.call(`${GRAPH}/proofs`, { token: await newToken(rig), body: cliqueProof([0]) });
      const coloringFor = freshColorings();
      const target = Number((await rig.call<Instance>(GRAPH)).best) - 1;
      const child = [...fitToColors(loadCatalogGraph(CROWDED), coloringFor(0), target, new Random(1))];
      let made = 0;
      const searchOnce = (step: Step): Promise<void> => {
        const last = coloringFor(made++);
        return search(rig, step, [withExtraColor(last), last], child);
      };
      // A batch's rows are deleted when a later one is written, so the first is not counted.
      await countVisits(rig, searchOnce, VISITS, true);
      return [
        await countVisits(rig, (step) => read(rig, step), 1, false),
        await countVisits(rig, searchOnce, VISITS, true),
      ];
    },
    "free",
  );
  const setting = `on a board of ${figure(RESULTS)} results, with no cache, and every object asleep except for the summary`;
  const visits = {
    reader: printVisit(`A reader's visit, ${setting}`, reading),
    searcher: printVisit(`A searcher's minute, ${setting} (mean of ${VISITS})`, searching),
  };
  printFreePlan(visits);
  printPaidPlan(visits);
}
