// C2000.9 is gathered in one level, and its rare sets, of 6 vertices, are few enough to list here.
import { abortAllDurableObjects, runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { PackingReceipt, SetsReceipt, StoredSets, Work } from "../../core/api/schemas.ts";
import { generateGraph } from "../../core/catalog/built-in.ts";
import { findInstance } from "../../core/catalog/catalog.ts";
import { withClasses } from "../../core/coloring/coloring.ts";
import { areAdjacent, densityOf } from "../../core/graph/graph.ts";
import { dsatur } from "../../core/solvers/greedy/dsatur.ts";
import { poolOf } from "../../worker/objects.ts";
import {
  call,
  claim,
  emptyDeployment,
  env,
  expectProblem,
  exportValues,
  get,
  importValues,
  passSeconds,
  submit,
} from "./support/api.ts";

const NAME = "C2000.9";
const graph = generateGraph(NAME);
const greedy = Array.from(dsatur(graph));
const vertices = [...Array(graph.vertices).keys()];

function setsOfSize(size: number, set: number[] = [], candidates = vertices): number[][] {
  if (set.length === size) return [set];
  return candidates.flatMap((u, at) =>
    setsOfSize(
      size,
      [...set, u],
      candidates.slice(at + 1).filter((v) => !areAdjacent(graph, u, v)),
    ),
  );
}
const RARE = setsOfSize(6);
const overlaps = (set: number[], others: number[][]) =>
  others.filter((other) => other.some((vertex) => set.includes(vertex))).length;
// Taking first the sets that overlap the fewest gives a packing that is good enough to end its stage.
const DISJOINT = [];
for (const set of RARE.toSorted((a, b) => overlaps(a, RARE) - overlaps(b, RARE)))
  if (overlaps(set, DISJOINT) === 0) DISJOINT.push(set);

const send = (token: string, sets: unknown, name = NAME) =>
  call(`/instances/${name}/sets`, { token, json: { sets } });
const give = async (token: string, sets: number[][]) => SetsReceipt.parse((await send(token, sets)).body);
const pack = (token: string, classes: number[][], attempt = 1) =>
  call(`/instances/${NAME}/packings`, { token, json: { attempt, level: 1, classes } });
const work = async () => Work.parse(await get(`/work?graph=${NAME}`));
const creditOf = async (name: string) => (await get(`/contributors/${name}`)).poolCredit;

/** The stage after that many more rounds have been handed out and have passed. */
async function stageAfter(rounds: number, each = async () => {}) {
  for (let round = 0; round < rounds; round++) {
    await each();
    await work();
    passSeconds(20);
  }
  return (await work()).attempt.stage;
}

async function opened() {
  const token = await claim("Test Ann");
  await submit(token, NAME, greedy);
  return token;
}

async function gathered() {
  const token = await opened();
  await give(token, RARE);
  expect(await stageAfter(1)).toBe("packing");
  return token;
}

async function packed() {
  const token = await gathered();
  await pack(token, DISJOINT);
  expect(await stageAfter(2)).toBe("search");
  return token;
}

test("a new set earns credit once, for its first finder, and anyone can download it", async () => {
  const [ann, bob] = [await claim("Test Ann"), await claim("Test Bob")];
  expect(await give(ann, [RARE[0], RARE[1], RARE[0]])).toMatchObject({ new: 2, known: 1, credit: 2 });
  expect(await give(bob, [RARE[1].toReversed(), RARE[2], RARE[3].slice(1), []])).toMatchObject({
    new: 1,
    known: 1,
    unwanted: 2,
    credit: 1,
    yours: { top: 1, level: 1 },
    attempt: { stage: "gathering", rare: { leastSize: 6, found: 3 } },
  });
  expect([await creditOf("Test Ann"), await creditOf("Test Bob")]).toEqual([2, 1]);
  expect(StoredSets.parse(await get(`/instances/${NAME}/sets`)).sets).toEqual(RARE.slice(0, 3));
});

test("a post with a set that is not independent is refused whole, with the cause", async () => {
  const token = await claim("Test Ann");
  const neighbor = graph.neighbors[0];
  const joined = await send(token, [RARE[0], [neighbor, 0]]);
  expectProblem(joined, 422, /sets\[1\] is not independent/);
  expect(joined.body.edge).toEqual([0, neighbor]);
  expectProblem(await send(token, [Array(6).fill(7)]), 422, /vertex 7 twice/);
  for (const vertex of [2000, -1, 0.5])
    expectProblem(await send(token, [[vertex]]), 422, /run from 0 to 1999/);
  expectProblem(await send(token, [["0"]]), 422, /array of vertices/);
  expectProblem(await send(token, Array(2001).fill([0])), 422, /2000 sets at most/);
  const large = Array(5).fill([...Array(700).keys()]);
  expectProblem(await send(token, large), 422, /1,223,250 pairs of vertices to check.*1,000,000/);
  expectProblem(await send("", [RARE[0]]), 401, /token/);
  expect((await get(`/instances/${NAME}/sets`)).sets).toEqual([]);
});

test("a graph that is not gathered in levels keeps no sets and has no attempt", async () => {
  const { body } = await send(await claim("Test Ann"), [[0, 7]], "queen5_5");
  expect(body).toMatchObject({ new: 0, known: 0, unwanted: 1, attempt: null });
  expect(await get("/instances/queen5_5/sets")).toEqual({ sets: [], levelSets: [], attempt: null });
  expect((await get("/work?graph=queen5_5")).attempt).toBeUndefined();
});

test("replays and small sets neither end the gathering nor earn credit", async () => {
  await give(await opened(), RARE.slice(0, 20));
  const bob = await claim("Test Bob");
  const small = RARE.flatMap((set) => set.map((_, at) => set.toSpliced(at, 1)));
  const flood = async () => void (await give(bob, [...RARE.slice(0, 20), ...small]));
  expect(await stageAfter(10, flood)).toBe("gathering");
  expect(await creditOf("Test Bob")).toBe(0);
});

test("gathering goes on while sets come, and ends after a quiet round once most are found", async () => {
  const token = await opened();
  await give(token, RARE.slice(0, 50));
  passSeconds(20);
  await give(token, RARE.slice(50, 60));
  expect(await stageAfter(0)).toBe("gathering");
  expect(await stageAfter(1)).toBe("packing");
  expect((await work()).attempt.sets).toEqual(RARE.slice(0, 60));
});

test("time in which nobody had work ends no stage", async () => {
  const token = await opened();
  await give(token, RARE.slice(0, 60));
  passSeconds(3600);
  expect(await stageAfter(0)).toBe("gathering");
  expect(await stageAfter(1)).toBe("packing");
  await pack(token, DISJOINT);
  passSeconds(3600);
  expect(await stageAfter(1)).toBe("packing");
  expect(await stageAfter(1)).toBe("search");
});

test("the server computes a packing's cost, and keeps the cheapest", async () => {
  const token = await gathered();
  const { perClass, perEdge } = (await work()).attempt.plan.prices;
  const taken = new Set(DISJOINT.flat());
  const left = vertices.filter((vertex) => !taken.has(vertex));
  const edges = left.reduce(
    (sum, u) => sum + left.filter((v) => v < u && areAdjacent(graph, u, v)).length,
    0,
  );
  const excess = edges - (densityOf(graph) * left.length * (left.length - 1)) / 2;
  const cost = DISJOINT.length + (left.length + perEdge * excess) / perClass;
  expect(PackingReceipt.parse((await pack(token, DISJOINT)).body)).toMatchObject({
    outcome: "best",
    cost: expect.closeTo(cost, 9),
  });
  expect((await pack(token, DISJOINT)).body.outcome).toBe("not-better");
  expect((await pack(token, DISJOINT.slice(20))).body).toMatchObject({
    outcome: "not-better",
    best: expect.closeTo(cost, 9),
  });
  expect((await pack(token, DISJOINT, 2)).body.outcome).toBe("not-open");
  expectProblem(await pack(token, [RARE[0], RARE[0]]), 422, /in two classes/);
  expectProblem(await pack(token, [RARE[0].slice(1)]), 422, /fewer than this level's 6/);
  expectProblem(await pack(token, [[0, 1, 2, 3, 4, 5]]), 422, /not independent/);
});

test("a junk packing does not end its stage, and only the packing that is kept earns credit", async () => {
  await gathered();
  const [bob, cyd] = [await claim("Test Bob"), await claim("Test Cyd")];
  expect(await stageAfter(8, async () => void (await pack(bob, DISJOINT.slice(0, 5))))).toBe("packing");
  await pack(cyd, DISJOINT);
  expect(await stageAfter(2, async () => void (await pack(bob, DISJOINT)))).toBe("search");
  expect((await work()).attempt).toMatchObject({ classes: DISJOINT, plan: null });
  expect([await creditOf("Test Bob"), await creditOf("Test Cyd")]).toEqual([0, 1]);
});

test("the search hands out only parents that are built on the packing", async () => {
  const token = await packed();
  const { target, generation } = await work();
  const members = [greedy, Array.from(withClasses(greedy, DISJOINT.slice(0, 35)))];
  const post = (member) =>
    call(`/instances/${NAME}/pool`, { token, json: { colors: target, members: [member], generation } });
  expect((await post(members[0])).body.pool.conflicts).toHaveLength(1);
  expect((await work()).parents).toEqual([]);
  await post(members[1]);
  expect((await work()).parents).toHaveLength(1);
});

test("in every stage the work has what a client that knows no stages needs", async () => {
  await opened();
  const colors = new Set(greedy).size;
  expect(await work()).toMatchObject({
    goal: "coloring",
    target: colors - 1,
    parents: [],
    attempt: { stage: "gathering" },
  });
});

test("the sets survive a restart and a new attempt, which starts by packing them", async () => {
  await packed();
  await runInDurableObject(poolOf(env, findInstance(NAME).fingerprint), (_, { storage }) => {
    const pool = storage.kv.get("pool");
    storage.kv.put("pool", { ...pool, generation: pool.generation + 4 });
  });
  await abortAllDurableObjects();
  expect(await stageAfter(1)).toBe("packing");
  expect((await work()).attempt).toMatchObject({ number: 2, classes: [], sets: RARE });
});

test("the sets and their finders survive an export and an import, and earn no credit again", async () => {
  const token = await gathered();
  const values = await exportValues();
  await emptyDeployment();
  await importValues(values);
  expect((await importValues(values)).imported).toBe(0);
  expect((await get(`/instances/${NAME}/sets`)).sets).toEqual(RARE);
  expect(await give(token, RARE)).toMatchObject({ new: 0, credit: 0, yours: { top: RARE.length } });
  expect(await creditOf("Test Ann")).toBe(RARE.length);
});

test("a GPU is sent to the gathering while that is open", async () => {
  await opened();
  const ask = async () => (await get("/work?device=gpu&skip=C4000.5,C2000.5")).instance.name;
  expect([await ask(), await ask(), await ask()]).toEqual([NAME, NAME, NAME]);
  await give(await claim("Test Bob"), RARE);
  expect(await stageAfter(1)).toBe("packing");
  expect(await ask()).not.toBe(NAME);
});
