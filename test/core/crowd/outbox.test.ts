import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Outbox } from "../../../core/crowd/outbox.ts";
import { apiClient } from "../../../library/platform/api-client.ts";
import { memoryStore } from "./memory-store.ts";

const problem = (status, headers) => Response.json({ detail: `status ${status}` }, { status, headers });
const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** The coloring holds only its count, so that the log of posts can show which one was sent. */
function result(colors, instance = "a", clique = undefined) {
  return { instance, fingerprint: instance.repeat(64), colors, submission: { coloring: [colors], clique } };
}

function setUp(store = memoryStore(), options = {}) {
  const world = { store, posts: [], events: [], token: "secret", answer: () => Response.json({}) };
  const client = apiClient("", async (url, { body }) => {
    const { coloring, colors } = JSON.parse(body);
    world.posts.push(`${Date.now() / 1000}s ${url.split("/").slice(-2).join(" ")} ${coloring ?? colors}`);
    return world.answer(url);
  });
  const outbox = new Outbox({
    client,
    store,
    token: () => world.token,
    onEvent: (event) => world.events.push(event),
    ...options,
  });
  return Object.assign(world, { outbox });
}

beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  vi.spyOn(Math, "random").mockReturnValue(0);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test("only the best is posted, every 10 seconds and on stop", async () => {
  const { outbox, posts, store } = setUp();
  for (let second = 0; second < 25; second++) {
    await outbox.add(result(100 - second));
    expect(store.values.size).toBe(1);
    await outbox.flushIfDue();
    await pass(1);
  }
  await outbox.close();
  expect(posts).toEqual(["10s a colorings 91", "20s a colorings 81", "25s a colorings 76"]);
  expect([store.values.size, vi.getTimerCount()]).toEqual([0, 0]);
});

test("a round's sets all go out, in small posts with one receipt, and again after a failure", async () => {
  const [bodies, events] = [[], []];
  const client = apiClient("", async (_, { body }) => {
    const { sets, next } = JSON.parse(body);
    if (bodies.push({ sets, next }) === 2) return problem(500);
    return Response.json({ new: sets.length - 3, known: 2, unwanted: 1, credit: 4, yours: bodies.length });
  });
  const onEvent = (event) => events.push(event);
  const outbox = new Outbox({ client, store: memoryStore(), token: () => "secret", onEvent });
  const sets = Array.from({ length: 2200 }, (_, vertex) => [vertex]);
  outbox.addReturn("a", { sets, next: true });
  await outbox.flush();
  await outbox.close();
  const again = bodies.slice(2);
  expect(again.flatMap((body) => body.sets)).toEqual(sets);
  expect(again.map((body) => body.next ?? body.sets.length)).toEqual([500, 500, 500, 500, true]);
  expect(events.filter(({ type }) => type === "sets-sent")).toMatchObject([
    { receipt: { new: 2185, known: 10, unwanted: 5, credit: 20, yours: 7 } },
  ]);
});

test("children that wait make no round come sooner", async () => {
  const { outbox, posts } = setUp();
  for (let second = 0; second < 25; second++) {
    await outbox.add(result(100 - second));
    outbox.addReturn("a", { colors: 99 - second, members: [[0]] });
    await outbox.flushIfDue();
    await pass(1);
  }
  expect(posts.map(Number.parseFloat)).toEqual([10, 10, 20, 20]);
});

test("children that miss a round go when the search ends its next one, or by themselves a little later", async () => {
  const { outbox, posts } = setUp();
  await outbox.add(result(9));
  for (const seconds of [11, 11, 11, 1]) {
    await pass(seconds);
    outbox.addReturn("a", { colors: 8, members: [[0]] });
    await outbox.flushIfDue();
  }
  await pass(60);
  expect(posts.map(Number.parseFloat)).toEqual([10, 22, 33, 48]);
});

test("children follow the colorings, and a larger clique is not dropped for fewer colors", async () => {
  const { outbox, posts } = setUp();
  outbox.addReturn("a", { colors: 7, members: [[0]] });
  await outbox.add(result(9, "a", [0, 1, 2]));
  await outbox.add(result(8));
  await outbox.close();
  expect(posts).toEqual(["0s a colorings 8", "0s a colorings 9", "0s a pool 7"]);
});

test("Retry-After is honoured, even by a flush", async () => {
  const world = setUp();
  world.answer = () => problem(503, { "Retry-After": "45" });
  await world.outbox.add(result(5));
  await pass(11);
  world.answer = () => Response.json({});
  await world.outbox.flush();
  await pass(60);
  expect(world.posts).toEqual(["10s a colorings 5", "55s a colorings 5"]);
});

test.each([
  [0, [10, 20, 30, 50, 90, 170]],
  [0.5, [10, 20, 32.5, 57.5, 107.5]],
])("retries back off, and a draw of %s spreads them", async (draw, times) => {
  vi.mocked(Math.random).mockReturnValue(draw);
  const world = setUp();
  world.answer = () => problem(500);
  await world.outbox.add(result(5));
  await pass(200);
  expect(world.posts.map(Number.parseFloat)).toEqual(times);
});

test("a minute's improvements behind the record go as two posts, and a tie or a larger clique at once", async () => {
  const world = setUp();
  world.answer = () => Response.json({ best: 50, verifiedLowerBound: 2 });
  for (let round = 0; round < 6; round++) {
    await world.outbox.add(result(60 - round));
    await pass(10);
  }
  await world.outbox.flush();
  for (const next of [result(54, "a", [0, 1, 2]), result(50), result(53)]) {
    await world.outbox.add(next);
    await pass(10);
  }
  await pass(60);
  expect(world.posts).toEqual([
    "10s a colorings 60",
    "60s a colorings 55",
    "70s a colorings 54",
    "80s a colorings 50",
    "140s a colorings 53",
  ]);
});

test("what the server sheds waits, and holds up no record", async () => {
  const world = setUp();
  world.answer = () => Response.json({ shed: true }, { status: 503, headers: { "Retry-After": "3600" } });
  await world.outbox.add(result(9, "b"));
  for (let round = 0; round < 3; round++) {
    world.outbox.addReturn("a", { colors: 7, members: [[0]] });
    await pass(10);
  }
  world.answer = () => Response.json({});
  await world.outbox.add(result(5));
  await pass(3600);
  expect(world.posts.map((post) => post.replace(/^\S+ /, ""))).toEqual([
    "b colorings 9",
    "a pool 7",
    "a colorings 5",
    "b colorings 9",
  ]);
});

test("a name that the server has lost is claimed again, once", async () => {
  const claimAgain = vi.fn(async () => {});
  const world = setUp(memoryStore(), { claimAgain });
  world.answer = () => problem(401);
  await world.outbox.add(result(5));
  await pass(60);
  expect([claimAgain.mock.calls.length, world.posts.length]).toEqual([1, 2]);
});

test("results wait for a token that the server knows", async () => {
  const world = setUp();
  Object.assign(world, { token: "stale", answer: () => problem(401) });
  await world.outbox.add(result(5));
  await pass(30);
  Object.assign(world, { token: "good", answer: () => Response.json({}) });
  await pass(10);
  expect(world.posts).toEqual(["10s a colorings 5", "40s a colorings 5"]);
  expect(world.events.map((event) => event.reason ?? event.type)).toEqual(["token", "sent"]);
});

test("what an outage leaves is sent by the next outbox", async () => {
  const before = setUp();
  before.answer = () => Promise.reject(new TypeError("fetch failed"));
  await before.outbox.add(result(5));
  await before.outbox.close();
  const after = setUp(before.store);
  await after.outbox.flush();
  expect([after.posts, after.store.values.size]).toEqual([["0s a colorings 5"], 0]);
});

test("a refused result holds up no other, and only one faulted for good is dropped", async () => {
  const world = setUp();
  world.answer = (url) =>
    url.includes("/a/") ? problem(422) : url.includes("/b/") ? problem(404) : Response.json({});
  for (const [colors, instance] of ["a", "b", "c"].entries())
    await world.outbox.add(result(colors + 1, instance));
  await world.outbox.flush();
  await world.outbox.flush();
  expect(world.posts).toHaveLength(3);
  expect((await world.outbox.pending()).map(({ instance }) => instance)).toEqual(["b"]);
});

test("a result stored by another tab during a post is not lost", async () => {
  const first = setUp();
  const second = setUp(first.store);
  first.answer = () => second.outbox.add(result(4)).then(() => Response.json({}));
  await first.outbox.add(result(5));
  await first.outbox.close();
  await first.outbox.add(result(6));
  expect((await second.outbox.pending())[0].colors).toBe(4);
});

test("when the store fails, it warns once and posts from memory", async () => {
  const fail = () => Promise.reject(new Error("quota exceeded"));
  const { outbox, posts, events } = setUp({ keys: fail, get: fail, set: fail, delete: fail });
  await outbox.add(result(6));
  await outbox.add(result(5));
  await outbox.close();
  expect(posts).toEqual(["0s a colorings 5"]);
  expect(events.map((event) => event.type)).toEqual(["warning", "sent"]);
});

test("version 1 of the stored format is read, and other versions are left alone", async () => {
  const stored = {
    version: 1,
    instance: "myciel3",
    fingerprint: "ab",
    colors: 4,
    submission: { coloring: [4] },
  };
  const { outbox, posts, store } = setUp(
    memoryStore(
      new Map([
        ["v1-ab-4-0", stored],
        ["v2-ab-9-0", { version: 2 }],
      ]),
    ),
  );
  await outbox.close();
  expect([posts, await store.keys()]).toEqual([["0s myciel3 colorings 4"], ["v2-ab-9-0"]]);
});

test("the highest certificate follows the coloring, and waits in the store through an outage", async () => {
  const proved = (lowerBound) => ({
    instance: "a",
    fingerprint: "a".repeat(64),
    proof: { lowerBound, colors: lowerBound },
  });
  const first = setUp();
  first.answer = () => problem(503);
  for (const one of [proved(5), result(9, "a", [0, 1]), proved(7), result(8, "a", [0, 1])])
    await first.outbox.add(one);
  await first.outbox.close();
  expect(first.store.values.size).toBe(2);
  const { outbox, posts, events, store } = setUp(first.store);
  await outbox.close();
  expect(posts).toEqual(["0s a colorings 8", "0s a proofs 7"]);
  expect([events.map(({ type }) => type), store.values.size]).toEqual([["sent", "proof-sent"], 0]);
});
