import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { expect, onTestFinished, test, vi } from "vitest";
import { generateGraph } from "../../core/catalog/built-in.ts";
import { findInstance } from "../../core/catalog/catalog.ts";
import { cliqueProof } from "../../core/proof/proof.ts";
import { dsatur } from "../../core/solvers/greedy/dsatur.ts";
import { rlf } from "../../core/solvers/greedy/rlf.ts";
import { madeUpColoring, madeUpContributor } from "../../scripts/load/worker/made-up.ts";
import { ALLOWANCES, affords, currentDay, DAY_MS } from "../../worker/budget/allowances.ts";
import { CostAccumulator } from "../../worker/budget/cost-accumulator.ts";
import { clientOf } from "../../worker/http/caller.ts";
import { ledgerOf } from "../../worker/ledger/stub.ts";
import { poolOf } from "../../worker/objects.ts";
import { largeQueenColoring, QUEEN_CLIQUE, QUEENS, queenColoring } from "../support/queen-colorings.ts";
import {
  address,
  call,
  claim,
  env,
  expectProblem,
  get,
  operate,
  passSeconds,
  rawKv,
  rebuild,
  saveBatch,
  submit,
} from "./support/api.ts";
import { adopt, expectShed, OTHER, rowsOf, setUsage, usage } from "./support/budget.ts";
import { kv } from "./support/strict-kv.ts";

const NONE_LEFT = { limit: async () => ({ success: false }) };
const WORK = `/work?graph=${QUEENS}`;
/** The literature has no figure for it. */
const RANDOM = "gnp500.5";
const [greedy, better] = [dsatur, rlf].map((color) => Array.from(color(generateGraph(RANDOM))));
const colorsOf = (coloring) => new Set(coloring).size;
/** The better coloring, with its first vertices given colors of their own. */
const worseBy = (more) => better.map((color, vertex) => (vertex < more ? 1000 + vertex : color));

const useUp = (allowance, level) => setUsage({ [allowance]: level * ALLOWANCES[allowance] });
/** Makes this test's address the one that has used all this. */
const spend = (cost) => setUsage(cost, { [clientOf(address())]: cost });
const used = async (name) => (await usage()).resources.find((resource) => resource.name === name).used;

test("as an allowance runs low, rounds grow longer and the least valuable work stops first", async () => {
  const [ann, bob, cy] = [await claim("Test Ann"), await claim("Test Bob"), await claim("Test Cy")];
  await submit(ann, QUEENS, queenColoring(9));
  expect((await get(WORK)).seconds).toBe(10);
  await useUp("objectRequests", 0.7);
  expect((await get(WORK)).seconds).toBeGreaterThan(60);

  await useUp("objectRequests", 0.89);
  expectShed(await call(WORK), 503, /rounds/);
  expect((await submit(bob, QUEENS, queenColoring(14, 1))).status).toBe(201);
  await useUp("objectRequests", 0.925);
  expectShed(await submit(cy, QUEENS, queenColoring(14, 2)), 503, /set no record/);
  const { entries } = await get(`/instances/${QUEENS}/leaderboard`);
  await useUp("objectRequests", 0.945);
  passSeconds(60);
  expect((await get(`/instances/${QUEENS}/leaderboard`)).entries).toEqual(entries);
  expectShed(await call("/records"), 503, /reads/);
  await claim("Test Di");

  await useUp("objectRequests", 0.99);
  expectShed(await call("/contributors", { json: { name: "Test Eve" } }), 503, /new names/);
  expect((await submit(cy, QUEENS, queenColoring(5))).body).toMatchObject({ record: true, saved: true });
  const proof = await call(`/instances/${QUEENS}/proofs`, { token: cy, json: cliqueProof(QUEEN_CLIQUE) });
  expect(proof.body).toMatchObject({ provedOptimal: true, saved: true });
  expect((await operate("/contributors/Test Cy", { hidden: true })).status).toBe(200);
  passSeconds(DAY_MS / 1000);
  expect(await get(WORK)).toMatchObject({ seconds: 10, target: 8 });
});

test("with KV's writes used up, the search goes on, and a record waits for its batch", async () => {
  const token = await claim("Test Ann");
  await useUp("kvWrites", 0.99);
  const record = () => submit(token, "queen7_7", largeQueenColoring(9));
  expect((await record()).body).toMatchObject({ record: true, saved: false });
  const children = { colors: 8, members: [largeQueenColoring(7).with(0, 1)] };
  expect((await call("/instances/queen7_7/pool", { token, json: children })).body.credit).toBe(1);
  expect(kv.writes).toBe(0);
  await saveBatch();
  expect((await record()).body.saved).toBe(true);
});

test("one address gets 200 of KV's writes for its records, and 50 for weak ones", async () => {
  const token = await claim("Test Ann");
  const saves = async (graph, colorings) => {
    const saved = [];
    for (const coloring of colorings) saved.push((await submit(token, graph, coloring)).body.saved);
    return saved;
  };
  await spend({ kvWrites: 48 });
  expect(
    await saves(
      QUEENS,
      [20, 19, 18].map((colors) => queenColoring(colors)),
    ),
  ).toEqual([true, true, false]);
  await spend({ kvWrites: 198 });
  expect(await saves(RANDOM, [3, 2, 1].map(worseBy))).toEqual([true, true, false]);
  expect(kv.writes).toBe(4);
  const elsewhere = await call(`/instances/${RANDOM}/colorings`, {
    token,
    json: { coloring: better },
    headers: OTHER,
  });
  expect(elsewhere.body).toMatchObject({ record: true, saved: true });
});

test("an address that has had its share waits on every route, at a cost of next to no rows, and others go on", async () => {
  // A graph's object reports its costs once in 100 requests, which reads 2 rows. This puts the first report furthest off.
  vi.spyOn(Math, "random").mockReturnValue(0);
  const token = await claim("Test Ann");
  const graph = `/instances/${QUEENS}`;
  await submit(token, QUEENS, queenColoring(9), { clique: [0, 1] });
  await spend({ rowsRead: ALLOWANCES.rowsRead / 4 });
  const requests = [
    ...[WORK, "/work", "/records", "/me", `${graph}/pool`].map((path) => [path, undefined]),
    ...[9, 10, 8].map((colors) => [`${graph}/colorings`, { coloring: queenColoring(colors) }]),
    [`${graph}/colorings`, { coloring: queenColoring(9), clique: [0, 1, 2] }],
    ...[[0], [0, 1, 2, 3]].map((clique) => [`${graph}/proofs`, cliqueProof(clique)]),
    [`${graph}/pool`, { colors: 8, members: [queenColoring(5).with(0, 1)] }],
    ["/contributors", { name: "Test Bob" }],
  ];
  for (const [path, json] of requests)
    expectShed(await call(path, { token, json }), 429, /its share for today/);
  for (const [path, json] of requests) {
    const { read } = await rowsOf(() => call(path, { token, json }));
    expect(read, path).toBeLessThanOrEqual(/proofs|contributors/.test(path) ? 5 : 0);
  }
  for (const [path, json] of requests)
    expect((await call(path, { token, json, headers: OTHER })).status, path).toBeLessThan(300);
  expect((await submit(token, QUEENS, queenColoring(5))).body).toMatchObject({ record: true, saved: true });
  const closing = await submit(token, QUEENS, queenColoring(9), { clique: QUEEN_CLIQUE });
  expect(closing.body.verifiedLowerBound).toBe(5);
});

test("a record has priority only if it beats the server's greedy coloring and is near the literature, or equals that", async () => {
  const token = await claim("Test Ann");
  await spend({ rowsWritten: ALLOWANCES.rowsWritten / 4 });
  expectShed(await submit(token, RANDOM, greedy), 429, /only a weak one/);
  const lead = colorsOf(greedy) - colorsOf(better);
  expect((await submit(token, RANDOM, worseBy(lead - 1))).body.record).toBe(true);

  const graph = findInstance(RANDOM);
  onTestFinished(() => void Object.assign(graph, { bestKnown: null }));
  Object.assign(graph, { bestKnown: 40 });
  expectShed(await submit(token, RANDOM, better), 429, /only a weak one/);
  Object.assign(graph, { bestKnown: 50 });
  expect((await submit(token, RANDOM, better)).body.record).toBe(true);
  // DSATUR finds 5 too.
  expect((await submit(token, QUEENS, queenColoring(5))).body.record).toBe(true);
});

test("weak records take at most 5 places in the feed, and none from a strong one", async () => {
  const token = await claim("Test Ann");
  await submit(token, "queen7_7", largeQueenColoring(9));
  await submit(token, RANDOM, better);
  await submit(token, "queen7_7", largeQueenColoring(8));
  const { fingerprint } = findInstance("gnp1000.5");
  await adopt((from) => {
    const owner = madeUpContributor(from);
    const junk = (_, nth) =>
      madeUpColoring({
        at: from + nth,
        fingerprint,
        contributor: owner.id,
        colors: 1000 - nth,
        coloring: [],
      });
    return [owner, ...Array.from({ length: 300 }, junk)];
  });
  const feed = async (limit) =>
    (await get(`/records?feed=true&limit=${limit}`)).records.map(({ colors }) => colors);
  expect(await feed(2)).toEqual([8, colorsOf(better)]);
  expect(await feed(20)).toEqual([701, 702, 703, 704, 705, 8, colorsOf(better), 9]);
  expect((await get("/records.atom")).match(/<entry>/g)).toHaveLength(8);
  expect((await get("/instances/gnp1000.5/history?weak=1000")).records).toHaveLength(300);
  expect((await get("/instances/queen7_7/history?weak=1")).records).toHaveLength(2);
});

test("requests that reach no object count against their address too", async () => {
  await call("/records");
  for (let at = 0; at < 100; at++)
    for (const path of ["/records", "/nonesuch", "/instances/nonesuch"]) await call(path);
  const { clients } = await usage();
  // The ledger's estimate moves in steps of 100.
  expect(await used("workerRequests")).toBeGreaterThanOrEqual(200);
  expect(clients).toMatchObject([{ client: clientOf(address()), share: 0.25 }]);
});

test("the operator sees the day's use, and raises one address's share", async () => {
  const client = clientOf(address());
  await spend({ rowsRead: ALLOWANCES.rowsRead / 4 });
  expectShed(await call(WORK), 429, /its share/);
  expectShed(await call("/records"), 429, /its share/);
  const report = await usage();
  expect(report).toMatchObject({
    plan: "free",
    putOff: [],
    clients: [{ client, level: expect.closeTo(1, 1) }],
  });
  expect(report.clients[0].putOff).toContain("reads past the cache");
  expect(report.resources.map(({ name }) => name)).toEqual([
    ...Object.keys(ALLOWANCES),
    "kvBytes",
    "objectBytes",
  ]);
  expect(report.resources[2]).toMatchObject({ limit: 5_000_000, level: expect.closeTo(0.25, 1) });

  expect((await operate("/shares", { address: address(), share: 0.6 })).body).toEqual({ client, share: 0.6 });
  passSeconds(60);
  for (const path of [WORK, "/records"]) expect((await call(path)).status).toBe(200);
  passSeconds(DAY_MS / 1000);
  expect((await usage()).clients).toMatchObject([{ client, share: 0.6 }]);
  await operate("/shares", { address: client, share: 0.25 });
  expect((await usage()).clients.filter(({ share }) => share !== 0.25)).toEqual([]);

  const sixes = ["2001:DB8:0000:0::1", "2001:db8::2"].map((address) =>
    operate("/shares", { address, share: 1 }),
  );
  expect(new Set((await Promise.all(sixes)).map(({ body }) => body.client)).size).toBe(1);
  expectProblem(await operate("/shares", { address: "room 5", share: 0.5 }), 422, /must be an IP address/);
  expectProblem(await operate("/shares", { address: "10.0.0.1", share: 50 }), 422, /share/);
});

test("the bytes in KV are counted, and measured again by a rebuild and after an upgrade", async () => {
  await submit(await claim("Test Änn"), RANDOM, better);
  await submit(await claim("Test Bob"), RANDOM, greedy);
  await saveBatch();
  let bytes = 0;
  for (const { name } of (await rawKv.list()).keys)
    bytes += name.length + (await rawKv.get(name, "arrayBuffer")).byteLength;
  expect(await used("kvBytes")).toBe(bytes);
  await rebuild();
  expect(await used("kvBytes")).toBe(bytes);

  await runInDurableObject(ledgerOf(env), (_, { storage }) =>
    ["lasting", "recovery"].map((key) => storage.kv.delete(key)),
  );
  await setUsage({});
  expect(await used("kvBytes")).toBe(0);
  passSeconds(120);
  await runDurableObjectAlarm(ledgerOf(env));
  expect(await used("kvBytes")).toBe(bytes);
});

test("what a graph's object stores counts for the board, and against the address that it was for", async () => {
  await call(WORK);
  const before = await used("objectBytes");
  await runInDurableObject(poolOf(env, findInstance(QUEENS).fingerprint), ({ storage }) => {
    for (let at = 0; at < 500; at++) storage.put(`key ${at}`, new Uint8Array(10_000));
  });
  await call(WORK);
  expect((await used("objectBytes")) - before).toBeGreaterThan(5e6);
  expect(await used("rowsWritten")).toBeGreaterThanOrEqual(500);
  expectShed(await call(WORK), 429, /its share/);
});

test("a store that is nearly full takes records, and names for longer than other entries", async () => {
  const token = await claim("Test Ann");
  await runInDurableObject(ledgerOf(env), ({ usage }) => usage.setKvBytes(790e6));
  expectShed(await submit(token, RANDOM, greedy), 503, /short of storage/);
  await claim("Test Bob");
  await runInDurableObject(ledgerOf(env), ({ usage }) => usage.setKvBytes(900e6));
  passSeconds(DAY_MS / 1000);
  expectShed(await call("/contributors", { json: { name: "Test Cy" } }), 503, /short of storage/);
  expect((await submit(token, RANDOM, better)).body).toMatchObject({ record: true, saved: true });
  expect((await call(`/work?graph=${RANDOM}`)).status).toBe(200);
});

test("entries that take all that each day allows never reach the room that is kept for records", () => {
  const spending = { day: currentDay(), all: {}, clients: {}, stored: { kvBytes: 0 }, shares: {} };
  const days = Array.from({ length: 365 }, () => {
    spending.all.kvBytes = 0;
    for (; affords(spending, "", "entry"); spending.stored.kvBytes += 6400) spending.all.kvBytes += 6400;
    return spending.all.kvBytes / 6400;
  });
  expect(days[0]).toBeGreaterThan(2100);
  expect(days[364]).toBeGreaterThan(0);
  expect(spending.stored.kvBytes).toBeLessThan(0.8e9);
});

test("what was put off is taken just after midnight, whatever a graph's object last heard", async () => {
  passSeconds((DAY_MS - (Date.now() % DAY_MS)) / 1000 - 20);
  await useUp("objectRequests", 0.9);
  expectShed(await call(WORK), 503, /rounds/);
  passSeconds(30);
  expect((await call(WORK)).status).toBe(200);
});

test.each(["Free", "payed", ""])("PLAN %j keeps to the free plan", async (PLAN) => {
  const solve = async (PLAN) =>
    (await call("/solve", { json: { vertices: 1, edges: [] }, env: { PLAN } })).body.budget;
  expect([await solve(PLAN), await solve("paid")]).toEqual([750_000, 1_300_000]);
  const isLimited = (ledger, state) => new ledger.constructor(state, { ...env, PLAN }).usage.limited;
  expect(await runInDurableObject(ledgerOf(env), isLimited)).toBe(true);
});

test("reads are rate-limited, and past their own limit no header gets by the cache", async () => {
  for (const path of ["/instances", WORK, "/me"])
    expectProblem(await call(path, { env: { READ_LIMIT: NONE_LEFT } }), 429, /too many/);
  await get("/records");
  const LEDGER = { getByName: () => expect.unreachable("the ledger was asked") };
  for (const headers of [{ Authorization: "x" }, { "Cache-Control": "no-cache" }])
    expect((await call("/records", { headers, env: { FRESH_LIMIT: NONE_LEFT, LEDGER } })).status).toBe(200);
});

test("accumulators that keep losing their memory still add up to what was spent", () => {
  const counted = Array.from(
    { length: 20_000 },
    () => new CostAccumulator().add({ objectRequests: 10 })?.objectRequests ?? 0,
  );
  expect(counted.reduce((sum, step) => sum + step) / 200_000).toBeCloseTo(1, 0.5);
});
