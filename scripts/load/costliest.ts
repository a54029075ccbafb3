// The costliest request that can be found on each route, on a board with many ties and on one with a tenth as many.

import { readBaseline } from "../../cli/graphs/baseline.ts";
import { catalogEntry, loadCatalogGraph } from "../../cli/graphs/store.ts";
import type { Leaderboard, RecordPage } from "../../core/api/schemas.ts";
import { canonicalize, classesOf } from "../../core/coloring/coloring.ts";
import { placeUncolored, UNCOLORED } from "../../core/coloring/recolor.ts";
import { figure } from "../../core/counted.ts";
import { cliqueProof } from "../../core/proof/proof.ts";
import { Random } from "../../core/random.ts";
import { CROWDED, fill } from "./board.ts";
import type { Counts } from "./counts.ts";
import { printTable } from "./figures.ts";
import { stageAfter } from "./foraging.ts";
import { newToken, OPERATOR, type Request, type Rig, withRig } from "./rig.ts";

const TIES = 10_000;
const TIED = "queen6_6";
const IN_LEVELS = "C2000.5";
const COLORS = 14;
/** The operator hides this share of the ties, the earliest, and then the visitors' requests are tried again. */
const HIDDEN_SHARE = 0.175;
/** The board has this many weak records for each tie, and each is by another contributor. */
const WEAK_RECORDS = 0.08;
const MADE_UP_AT_ONCE = 250;

const graph = loadCatalogGraph(TIED);
const random = new Random(1);

/** A valid coloring with these colors, unlike any other. */
function coloringWith(colors: number): number[] {
  for (;;) {
    const { vertices } = graph;
    const found = placeUncolored(
      graph,
      new Uint32Array(vertices).fill(UNCOLORED),
      vertices,
      random.permutation(vertices),
    );
    for (let vertex = 0; new Set(found).size < colors; vertex++) found[vertex] = vertices + vertex;
    if (new Set(found).size === colors) return [...canonicalize(found).coloring];
  }
}

interface Entrant {
  readonly token: string;
  readonly coloring: number[];
}

/** Gives real contributors, who stand at the start, in the middle and at the end of the ties. */
async function makeBoard(rig: Rig, ties: number): Promise<Entrant[]> {
  const entrants: Entrant[] = [];
  const enter = async (): Promise<void> => {
    const [token, coloring] = [await newToken(rig), coloringWith(COLORS)];
    await rig.call(`/v1/instances/${TIED}/colorings`, { token, body: { coloring, clique: [0] } });
    entrants.push({ token, coloring });
  };
  const add = (name: string, more: object): Promise<unknown> =>
    rig.call("/bench/ties", { body: { fingerprint: catalogEntry(name).fingerprint, ...more } });
  await add(CROWDED, { colors: 1000, step: 1, first: ties, count: WEAK_RECORDS * ties });
  // Entries on the other graphs, so that the board has a row for each.
  await fill(rig, 1000);
  // Those fall at random, and a graph has no attempt without one.
  await add(IN_LEVELS, { colors: 200, first: 2 * ties, count: 1 });
  await enter();
  for (let first = 0; first < ties; first += MADE_UP_AT_ONCE) {
    if (first % (ties / 4) === 0) await enter();
    await add(TIED, { colors: COLORS, first, count: MADE_UP_AT_ONCE });
  }
  return entrants;
}

/** A request to try: its label in the table, its path under /api/v1, and its body and token. */
type Candidate = readonly [what: string, path: string, request?: Request];

async function visitorRequests(
  rig: Rig,
  ties: number,
  entrants: Entrant[],
): Promise<Record<string, Candidate[]>> {
  const [{ token }, newcomer] = [entrants[1], await newToken(rig)];
  const onGraphs = (part: string): Candidate[] =>
    [TIED, CROWDED].map((name) => [
      name === TIED ? "The ties" : "The weak records",
      `/instances/${name}${part}`,
    ]);
  const { entries } = await rig.call<Leaderboard>(`/v1/instances/${TIED}/leaderboard?limit=3`);
  const ofEntries = (part: string): Candidate[] =>
    entries.map(({ id }) => ["An entry", `/colorings/${id}${part}`]);
  const post = (what: string, part: string, body: object, as = token): Candidate => [
    what,
    `/instances/${TIED}${part}`,
    { token: as, body },
  ];
  const named = (): object => ({ name: `load ${random.uint32()}` });
  const plain = [
    "/instances",
    "/board.csv",
    "/board.json",
    "/records.atom",
    "/crowd",
    "/contributors",
    "/openapi.json",
    "/collections",
  ];
  const parts = ["", "/graph", "/badge.svg", "/proof", "/bounds", "/pool"];
  const ofCollection = ["", "/ranking", "/ranking.csv"].map((part) => [
    `GET /collections/{name}${part}`,
    [["The catalog", `/collections/catalog${part}`]],
  ]);
  const { cursor } = await rig.call<RecordPage>("/v1/records?limit=10");
  const child = coloringWith(COLORS - 1);
  return {
    ...Object.fromEntries(plain.map((path) => [`GET ${path}`, [["", path]]])),
    ...Object.fromEntries(parts.map((part) => [`GET /instances/{name}${part}`, onGraphs(part)])),
    ...Object.fromEntries(ofCollection),
    "GET /instances/{name}/leaderboard": [0, 0.3, 0.5, 0.8].flatMap((share) =>
      [0, 21, 42].map(
        (more): Candidate => [
          "500 entries",
          `/instances/${TIED}/leaderboard?limit=500&offset=${share * ties + more}`,
        ],
      ),
    ),
    "GET /instances/{name}/history": onGraphs("/history?weak=1000"),
    "GET /records": [
      "feed=true",
      "offset=0",
      "offset=700",
      "offset=1000",
      `cursor=${cursor}`,
      `graph=${CROWDED}&offset=600`,
    ].map((query) => [`200 records, ${query.replace(/=\w{32}/, "")}`, `/records?limit=200&${query}`]),
    "GET /colorings/{id}": ofEntries(""),
    "GET /colorings/{id}/file": ofEntries("/file"),
    "GET /contributors/{name}": [entries[0].contributor, `tie ${ties - 1}`, "nobody"].map((name) => [
      name === entries[0].contributor ? "A holder" : "Another",
      `/contributors/${name}`,
    ]),
    "GET /me": [["", "/me", { token }]],
    "GET /work": [
      ["Any graph", "/work"],
      ["One graph", `/work?graph=${TIED}`],
    ],
    "POST /contributors": [["", "/contributors", { body: named() }]],
    "POST /me": [["", "/me", { token, body: named() }]],
    "POST /solve": [["", "/solve", { body: { instance: TIED } }]],
    "POST /instances/{name}/colorings": [
      ...entrants.map(({ coloring }) => post("A duplicate", "/colorings", { coloring })),
      post("No better", "/colorings", { coloring: coloringWith(COLORS + 1) }),
      post("Another tie", "/colorings", { coloring: coloringWith(COLORS) }, newcomer),
      post(
        "A record",
        "/colorings",
        { coloring: coloringWith(entries[0].colors - 1), clique: [0, 1] },
        newcomer,
      ),
    ],
    "POST /instances/{name}/proofs": [[0], [0, 1, 2]].map((clique) =>
      post("A bound", "/proofs", cliqueProof(clique)),
    ),
    "POST /instances/{name}/pool": [
      post("A child", "/pool", { colors: COLORS - 1, members: [child.with(0, child[1])], next: true }),
    ],
  };
}

async function operatorRequests(rig: Rig, ties: number): Promise<Record<string, Candidate[]>> {
  const as = (what: string, path: string, body?: object): Candidate => [
    what,
    `/operator${path}`,
    { token: OPERATOR, body },
  ];
  const [{ contributor }] = (await rig.call<Leaderboard>(`/v1/instances/${TIED}/leaderboard?limit=1`))
    .entries;
  const { values } = await rig.call<{ values: unknown[] }>("/v1/operator/export?cursor=4:", {
    token: OPERATOR,
  });
  const names = Array.from({ length: HIDDEN_SHARE * ties }, (_, at) => `tie ${at}`);
  return {
    "GET /operator/usage": [as("", "/usage")],
    "POST /operator/shares": [as("", "/shares", { address: "192.0.2.1", share: 0.5 })],
    "GET /operator/export": ["0:", "0:8", "1:", "2:", "3:", "4:8"].map((cursor) =>
      as("A page", `/export?partial=true&cursor=${cursor}`),
    ),
    "POST /operator/import": [as("A page", "/import", { values })],
    "POST /operator/contributors/{name}": [true, false].map((hidden) =>
      as("The holder", `/contributors/${contributor}`, { hidden }),
    ),
    "POST /operator/contributors": [
      as(`${100 * HIDDEN_SHARE}% of the ties`, "/contributors", { names, hidden: true }),
    ],
  };
}

type Attempt = (route: string, candidate: Candidate) => Promise<string>;

/** The classes of the baseline's coloring serve as rare sets, and as a packing. Both must be kept, or they cost less. */
async function tryForaging(rig: Rig, attempt: Attempt): Promise<void> {
  const token = await newToken(rig);
  const post = async (
    what: string,
    part: string,
    body: object,
  ): Promise<{ new?: number; outcome?: string }> =>
    JSON.parse(
      await attempt(`POST /instances/{name}${part}`, [
        what,
        `/instances/${IN_LEVELS}${part}`,
        { token, body: { ...body, next: true } },
      ]),
    );
  const sets = classesOf(readBaseline(IN_LEVELS)?.coloring ?? []);
  const gathering = await stageAfter(rig, IN_LEVELS);
  if (!(await post("New rare sets", "/sets", { sets })).new) throw new Error("no set was kept");
  await attempt("GET /instances/{name}/sets", ["", `/instances/${IN_LEVELS}/sets`]);
  const { number, level, plan } = await stageAfter(rig, IN_LEVELS, gathering);
  const classes = sets.filter(({ length }) => length >= (plan?.leastSize ?? 0));
  const { outcome } = await post("The best so far", "/packings", { attempt: number, level, classes });
  if (outcome !== "best") throw new Error(`the packing was ${outcome}`);
}

type Costliest = Map<string, Counts & { what: string }>;

async function search(rig: Rig, ties: number): Promise<Costliest> {
  const found: Costliest = new Map();
  const attempt = async (route: string, [what, path, request]: Candidate): Promise<string> => {
    await rig.call("/bench/idle", { body: { name: /^\/instances\/([^/]+)/.exec(path)?.[1] ?? TIED } });
    const [text, cost] = await rig.counted(() => rig.answer(`/v1${path}`, request));
    if (cost.rowsRead > (found.get(route)?.rowsRead ?? -1)) found.set(route, { ...cost, what });
    return text;
  };
  const attemptAll = async (routes: Record<string, Candidate[]>): Promise<void> => {
    for (const [route, candidates] of Object.entries(routes))
      for (const one of candidates) await attempt(route, one);
  };
  const entrants = await makeBoard(rig, ties);
  // The first request after a batch is saved would otherwise pay for dropping all earlier ones.
  await rig.call("/bench/later", { body: { seconds: 3600 } });
  await rig.call(`/v1/instances/${TIED}/proofs`, { token: entrants[0].token, body: cliqueProof([0, 1]) });
  await attemptAll(await visitorRequests(rig, ties, entrants));
  await attemptAll(await operatorRequests(rig, ties));
  await attemptAll(await visitorRequests(rig, ties, entrants));
  await tryForaging(rig, attempt);
  const baseline = { token: OPERATOR, body: { graph: TIED } };
  await attempt("POST /operator/baseline", ["Over the ties", "/operator/baseline", baseline]);
  const page: Candidate = ["A page", "/operator/rebuild?force=true", { token: OPERATOR, body: {} }];
  while (!JSON.parse(await attempt("POST /operator/rebuild", page)).done);

  const { paths } = await rig.call<{ paths: Record<string, object> }>("/v1/openapi.json");
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace("/api/v1", "")}`),
  );
  const untried = routes.filter((route) => !found.has(route));
  if (untried.length > 0) throw new Error(`costliest.ts has no request for ${untried.join(", ")}`);
  return found;
}

/**
 * Prints the request that reads the most rows on each route. It fails if a route of the OpenAPI document has none to
 * try.
 */
export async function benchCostliest(): Promise<void> {
  const sizes = [TIES / 10, TIES];
  const [few, many] = await Promise.all(
    sizes.map((ties) => withRig([TIED, CROWDED, IN_LEVELS], (rig) => search(rig, ties))),
  );
  const rows = [...many]
    .sort(([, a], [, b]) => b.rowsRead - a.rowsRead)
    .map(([route, { what, rowsRead, rowsWritten }]) => [
      route,
      what,
      few.get(route)?.rowsRead ?? "",
      rowsRead,
      rowsWritten,
    ]);
  printTable(
    "The request that reads most rows on each route, with no cache and every object asleep",
    ["Route", "Request", ...sizes.map((ties) => `Rows read, ${figure(ties)} ties`), "Rows written"],
    rows,
  );
}
