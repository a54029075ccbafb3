// Counts what Cloudflare bills for each request. Counts do not depend on the machine.
import { loadCatalogGraph } from "../../cli/graphs/store.ts";
import type { Instance, Receipt } from "../../core/api/schemas.ts";
import { Random } from "../../core/random.ts";
import { fitToColors } from "../../core/search/recolor.ts";
import { newToken, printTable, withRig } from "./rig.ts";
import { CROWDED, fill, freshColorings } from "./scale.ts";

const RESULTS = 5000;
const COLUMNS = {
  objectRequests: "Object requests",
  kvReads: "KV reads",
  kvWrites: "KV writes",
  kvLists: "KV lists",
  rowsRead: "Rows read",
  rowsWritten: "Rows written",
};

export async function countOperations(): Promise<void> {
  const rows: (string | number)[][] = [];
  await withRig(async (rig) => {
    await fill(rig, RESULTS);
    const count = async <Answer>(name: string, request: () => Promise<Answer>): Promise<Answer> => {
      const before = await rig.call<Record<string, number>>("/bench/counts");
      const answer = await request();
      const after = await rig.call<Record<string, number>>("/bench/counts");
      rows.push([name, ...Object.keys(COLUMNS).map((key) => after[key] - before[key])]);
      return answer;
    };
    const path = `/v1/instances/${CROWDED}`;
    const coloring = freshColorings()(0);
    await count("The board", () => rig.call("/v1/instances"));
    await count("Recent records", () => rig.call("/v1/records"));
    await count("A ranking's first 50", () => rig.call(`${path}/leaderboard?limit=50`));
    await count("Contributors", () => rig.call("/v1/contributors"));
    const token = await count("Claim a name", () => newToken(rig));
    const submit = (): Promise<Receipt> => rig.call(`${path}/colorings`, { token, body: { coloring } });
    await count("A stored submission", submit);
    await count("A submission that is not new", submit);
    await count("Work", () => rig.call("/v1/work"));
    const colors = Number((await rig.call<Instance>(path)).best) - 1;
    const members = [[...fitToColors(loadCatalogGraph(CROWDED), coloring, colors, new Random(1))]];
    await count("Children that earn credit", () =>
      rig.call(`${path}/pool`, { token, body: { colors, members } }),
    );
  });
  const title = `Operations for each request, on a board of ${RESULTS.toLocaleString("en-US")} results`;
  printTable(title, ["Request", ...Object.values(COLUMNS)], rows);
}
