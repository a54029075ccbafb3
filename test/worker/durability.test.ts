import { abortAllDurableObjects, runDurableObjectAlarm } from "cloudflare:test";
import { expect, test } from "vitest";
import { Random } from "../../core/random.ts";
import { ledgerOf } from "../../worker/objects.ts";
import { QUEEN_CLIQUE, QUEENS, queenColoring } from "../support/queen-colorings.ts";
import { call, claim, env, expectProblem, get, passSeconds, rawKv, submit } from "./support/api.ts";
import { kv } from "./support/strict-kv.ts";

const leaderboard = async () => (await get(`/instances/${QUEENS}/leaderboard`)).entries;
const fail = async () => {
  throw new Error("KV PUT failed: 500 Internal Server Error");
};
const succeed = async () => {};

/** Resets the ledger while a request is at this step of its KV write. */
async function resetDuring(step: "beforePut" | "afterPut", request: () => ReturnType<typeof call>) {
  let reached = false;
  kv[step] = () => {
    reached = true;
    return scheduler.wait(60_000);
  };
  const answer = request();
  while (!reached) await scheduler.wait(5);
  await abortAllDurableObjects();
  kv[step] = succeed;
  return answer;
}

test("200 simultaneous submissions: all are kept, rightly ranked, and each record has one holder", async () => {
  const random = new Random(1);
  const tokens = await Promise.all(Array.from({ length: 200 }, (_, at) => claim(`test ${at}`)));
  // Later ones tend to be better, and some are copies. KV finishes the writes out of order.
  const colorings = tokens.map((_, at) => queenColoring(Math.max(5, 19 - (at >> 4) - random.below(3)), at));
  kv.beforePut = () => scheduler.wait(random.below(200));
  const send = () => Promise.all(tokens.map((token, at) => submit(token, QUEENS, colorings[at])));
  const answers = await send();

  const stored = answers.filter(({ status }) => status === 201).map(({ body }) => body);
  expect(stored).toHaveLength(new Set(colorings.map(String)).size);
  expect(stored.length).toBeLessThan(200);
  const entries = await leaderboard();
  expect(entries.map(({ id }) => id).sort()).toEqual(stored.map(({ id }) => id).sort());
  const byTime = entries.toSorted((a, b) => a.submittedAt.localeCompare(b.submittedAt));
  expect(entries).toEqual(byTime.toSorted((a, b) => a.colors - b.colors));
  expect(entries.map(({ rank }) => rank)).toEqual(entries.map((_, at) => at + 1));

  const records = byTime.filter(({ colors }, at) =>
    byTime.slice(0, at).every((earlier) => earlier.colors > colors),
  );
  const ids = (list) => list.map(({ id }) => id).sort();
  expect(records.length).toBeGreaterThan(3);
  expect(ids(stored.filter(({ record }) => record))).toEqual(ids(records));
  expect(ids((await get(`/instances/${QUEENS}/history`)).records)).toEqual(ids(records));
  const downloads = await Promise.all(answers.map(({ body }) => get(`/colorings/${body.id}`)));
  expect(downloads.map(({ coloring }) => coloring)).toEqual(colorings);

  const writes = kv.writes;
  const again = await send();
  expect(again.map(({ status, body }) => [status, body.id])).toEqual(
    answers.map(({ body }) => [200, body.id]),
  );
  expect(again.map(({ body }) => entries[body.rank - 1].id)).toEqual(answers.map(({ body }) => body.id));
  expect([kv.writes, kv.lists]).toEqual([writes, 0]);
  expect(await leaderboard()).toEqual(entries);
});

test("one request sent many times at once is stored once", async () => {
  const token = await claim("Test Ann");
  const send = () => submit(token, QUEENS, queenColoring(5), { clique: QUEEN_CLIQUE });
  const answers = await Promise.all(Array.from({ length: 8 }, send));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(7).fill(200), 201]);
  expect(kv.writes).toBe(3);
});

test("a coloring comes from the ledger's copy while KV is stale, and from KV later", async () => {
  const token = await claim("Test Ann");
  const { id } = (await submit(token, QUEENS, queenColoring(7))).body;
  await abortAllDurableObjects();
  expect((await get(`/colorings/${id}`)).coloring).toEqual(queenColoring(7));
  passSeconds(3600);
  await submit(token, QUEENS, queenColoring(6));
  expect((await get(`/colorings/${id}`)).coloring).toEqual(queenColoring(7));
  expect(kv.reads).toBe(1);
  kv.failReads = true;
  expectProblem(await call(`/colorings/${id}`, { token }), 503, /store failed/);
});

test.each(["beforePut", "afterPut"] as const)(
  "KV fails at %s: 503, nothing shown, and a retry stores it",
  async (step) => {
    const token = await claim("Test Ann");
    kv[step] = fail;
    expectProblem(await submit(token, QUEENS, queenColoring(6)), 503, /store failed/);
    expect(await leaderboard()).toEqual([]);
    kv[step] = succeed;
    expect(await submit(token, QUEENS, queenColoring(6))).toMatchObject({
      status: 201,
      body: { record: true },
    });
    expect(await leaderboard()).toHaveLength(1);
  },
);

test("the quota runs out: 503, the board still reads, and the first finder keeps their place", async () => {
  const [ann, bob] = [await claim("Test Ann"), await claim("Test Bob")];
  kv.writesLeft = 0;
  expectProblem(await submit(ann, QUEENS, queenColoring(6, 1)), 503, /daily quota/);
  expectProblem(await call("/contributors", { json: { name: "Test Cy" } }), 503, /daily quota/);
  passSeconds(60);
  expect(await runDurableObjectAlarm(ledgerOf(env))).toBe(true);
  expect(await leaderboard()).toEqual([]);

  kv.writesLeft = Infinity;
  passSeconds(600);
  await claim("Test Cy");
  expect((await submit(bob, QUEENS, queenColoring(6, 2))).body).toMatchObject({ rank: 2, record: false });
  // Ann never comes back.
  expect(await runDurableObjectAlarm(ledgerOf(env))).toBe(true);
  expect(await leaderboard()).toMatchObject([{ contributor: "Test Ann" }, { contributor: "Test Bob" }]);
  expect((await get("/records")).records).toMatchObject([{ contributor: "Test Ann" }]);
});

test.each(["beforePut", "afterPut"] as const)(
  "the ledger is reset at %s: 503, then a success that lasts",
  async (step) => {
    const token = await claim("Test Ann");
    const send = () => submit(token, QUEENS, queenColoring(6));
    expectProblem(await resetDuring(step, send), 503, /did not answer/);
    const { status, body } = await send();
    expect(status).toBe(201);
    await abortAllDurableObjects();
    expect(await leaderboard()).toMatchObject([{ id: body.id }]);
    expect(await rawKv.get(`coloring:${body.id}`, "json")).toMatchObject({ coloring: queenColoring(6) });
  },
);

test.each(["beforePut", "afterPut"] as const)(
  "a claim that is reset at %s leaves the name free",
  async (step) => {
    expectProblem(
      await resetDuring(step, () => call("/contributors", { json: { name: "Test Ann" } })),
      503,
      /answer/,
    );
    expect((await call("/me", { token: await claim("Test Ann") })).body.name).toBe("Test Ann");
  },
);
