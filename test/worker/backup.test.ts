import { abortAllDurableObjects, runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { ledgerOf } from "../../worker/objects.ts";
import { largeQueenColoring, QUEEN_CLIQUE, QUEENS, queenColoring } from "../support/queen-colorings.ts";
import {
  call,
  claim,
  emptyDeployment,
  env,
  expectProblem,
  get,
  kvOperations,
  operate,
  passSeconds,
  rawKv,
  SECRET,
  submit,
} from "./support/api.ts";
import { kv } from "./support/strict-kv.ts";

/** Far inside the platform's 1,000. */
const MOST_OPERATIONS = 60;

/** Enough for several pages, with every kind of value. Gives the first contributor's token. */
async function fillBoard() {
  const tokens = await Promise.all(Array.from({ length: 25 }, (_, at) => claim(`test ${at}`)));
  for (const [at, token] of tokens.entries()) await submit(token, QUEENS, queenColoring(18 - (at % 11), at));
  for (const [at, token] of tokens.slice(0, 4).entries()) {
    await submit(token, QUEENS, queenColoring(8 - at, 99), { clique: QUEEN_CLIQUE.slice(0, 2 + at) });
  }
  await submit(tokens[0], "queen7_7", largeQueenColoring(9), { algorithm: "aco", device: "GPU", seconds: 2 });
  await call("/instances/queen7_7/pool", {
    token: tokens[7],
    json: { colors: 8, members: [largeQueenColoring(7).with(0, 1)] },
  });
  await operate("/contributors/test 2", { hidden: true });
  await operate("/contributors/test 3", { name: "test three" });
  await claim("test 3");
  expect((await get("/contributors/test 7")).poolCredit).toBe(1);
  return tokens[0];
}

async function wholeBoard() {
  const paths = [
    "/instances",
    "/records?limit=200",
    "/contributors",
    "/contributors/test 3",
    "/contributors/test 0",
  ];
  const ranking = await get(`/instances/${QUEENS}/leaderboard`);
  return [
    ranking,
    ...(await Promise.all([...paths, ...ranking.entries.map(({ id }) => `/colorings/${id}`)].map(get))),
  ];
}

async function bounded(request: () => ReturnType<typeof call>) {
  const before = kvOperations();
  const answer = await request();
  expect(kvOperations() - before).toBeLessThan(MOST_OPERATIONS);
  return answer;
}

async function exportPages() {
  const pages = [];
  for (let cursor = "0:"; cursor; ) {
    const { body } = await bounded(() => call(`/operator/export?cursor=${cursor}`, { token: SECRET }));
    pages.push(body.values);
    cursor = body.cursor;
  }
  return pages;
}

async function rebuild(betweenPages = async () => {}) {
  for (let pages = 1; pages < 20; pages++) {
    const { status, body, headers } = await bounded(() => operate("/rebuild"));
    if (status === 503) passSeconds(Number(headers.get("Retry-After")));
    else if (body.done) return body;
    else await betweenPages();
  }
  throw new Error("the rebuild does not end");
}

async function loseIndex() {
  await runInDurableObject(ledgerOf(env), (_, state) => state.storage.deleteAll());
  await abortAllDurableObjects();
  expect((await get("/records")).records).toEqual([]);
}

test("an export, imported into an empty deployment, gives the same board", async () => {
  const token = await fillBoard();
  const before = await wholeBoard();
  const pages = await exportPages();
  await emptyDeployment();

  // The quota ends the first try part of the way.
  kv.writesLeft = 7;
  expectProblem(await operate("/import", { values: pages[0] }), 503, /quota/);
  kv.writesLeft = Infinity;
  for (const values of pages) expect((await bounded(() => operate("/import", { values }))).status).toBe(200);
  expect(await wholeBoard()).toEqual(before);
  expect((await call("/me", { token })).body.name).toBe("test 0");
  for (const values of pages) expect((await operate("/import", { values })).body).toEqual({ imported: 0 });
  await rebuild();
  expect(await wholeBoard()).toEqual(before);
});

test("a later export can be imported over an earlier one, and rewrites no key", async () => {
  const [first, second] = ["a", "b"].map((digit) => ({
    contributor: digit.repeat(16),
    pool: "0".repeat(16),
  }));
  for (const totals of [
    [
      { ...first, total: 1 },
      { ...second, total: 5 },
    ],
    [{ ...first, total: 2 }],
  ]) {
    const values = [{ version: 1, kind: "credit", at: 0, totals }];
    expect((await operate("/import", { values })).body).toEqual({ imported: 1 });
  }
  await rebuild();
  expect((await exportPages()).flat()).toMatchObject([{ totals: [{ total: 2 }, { total: 5 }] }]);
});

test("an import checks each value again", async () => {
  await submit(await claim("Test Ann"), QUEENS, queenColoring(6));
  const [coloring, contributor] = (await exportPages()).flat();
  await emptyDeployment();
  for (const [damage, detail] of [
    [{ coloring: Array(25).fill(0) }, /conflict/],
    [{ colors: 5 }, /does not match/],
    [{ coloring: queenColoring(6, 3) }, /does not match/],
    [{ version: 2 }, /version/],
  ] as const) {
    expectProblem(
      await operate("/import", { values: [contributor, { ...coloring, ...damage }] }),
      422,
      detail,
    );
  }
  expect(kv.writes).toBe(0);
  await claim("TEST ANN");
  expectProblem(await operate("/import", { values: [contributor] }), 409, /rename them/);
});

test("a rebuild right after writes waits for KV, survives resets, and gives the same board", async () => {
  const token = await fillBoard();
  const before = await wholeBoard();
  expectProblem(await operate("/rebuild"), 503, /needs time/);
  expectProblem(await submit(token, QUEENS, queenColoring(6, 5)), 503, /rebuilt/);
  let pauses = 0;
  await rebuild(async () => {
    pauses++;
    await abortAllDurableObjects();
    expectProblem(await call("/instances"), 503, /rebuilt/);
  });
  expect(pauses).toBeGreaterThan(0);
  expect(await wholeBoard()).toEqual(before);
  expect((await submit(token, QUEENS, queenColoring(6, 5))).status).toBe(201);
});

test("a lost index is rebuilt from KV alone", async () => {
  // A claim that reached KV unanswered must not take the name from its later owner.
  kv.afterPut = () => Promise.reject(new Error("KV PUT failed: 504"));
  expect((await call("/contributors", { json: { name: "test 0" } })).status).toBe(503);
  kv.afterPut = async () => {};
  const token = await fillBoard();
  const before = await wholeBoard();
  passSeconds(15 * 60);
  await runDurableObjectAlarm(ledgerOf(env));
  await rawKv.put("stray", "not ours");
  passSeconds(120);
  await loseIndex();
  expect((await rebuild()).skipped).toEqual(["stray"]);
  expect(await wholeBoard()).toEqual(before);
  expect((await call("/me", { token })).body.name).toBe("test 0");
});

test("a rebuild that is given up before it begins leaves the board open", async () => {
  const token = await claim("Test Ann");
  expectProblem(await operate("/rebuild"), 503, /needs time/);
  passSeconds(300);
  expect((await submit(token, QUEENS, queenColoring(6))).status).toBe(201);
});

test("a rebuild that cannot write to KV leaves the board open", async () => {
  const token = await claim("Test Ann");
  kv.writesLeft = 0;
  await submit(token, QUEENS, queenColoring(7));
  passSeconds(2);
  expectProblem(await operate("/rebuild"), 503, /quota/);
  kv.writesLeft = Infinity;
  expect((await submit(token, QUEENS, queenColoring(6))).status).toBe(201);
});
