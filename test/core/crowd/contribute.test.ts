import { expect, test, vi } from "vitest";
import { generateGraph } from "../../../core/catalog/built-in.ts";
import { findInstance } from "../../../core/catalog/catalog.ts";
import { verify } from "../../../core/coloring/verify.ts";
import { contribute } from "../../../core/crowd/contribute.ts";
import { Outbox } from "../../../core/crowd/outbox.ts";
import { writeGraph } from "../../../core/formats/write-graph.ts";
import { solve } from "../../../core/solve/solve.ts";
import { apiClient } from "../../../library/platform/api-client.ts";
import { nodePlatform } from "../../../library/platform/node/node-platform.ts";
import { memoryStore } from "./memory-store.ts";

// The real solver, watched for the options that it is given.
vi.mock("../../../core/solve/solve.ts", { spy: true });

const workOn = (name, more) =>
  Response.json({ instance: findInstance(name), target: null, seed: 1, seconds: 0.2, parents: [], ...more });

const HOUR = 3600;

/** Options with which a round of an hour ends once its search reports conflicts, however busy the machine is. */
function endingByEvent(onProgress = (_progress) => {}) {
  let hours = 0;
  return {
    algorithm: "memetic",
    platform: { ...nodePlatform, now: () => nodePlatform.now() + hours * HOUR * 1000 },
    onProgress(progress) {
      onProgress(progress);
      if (progress.conflicts > 0) hours++;
    },
  };
}

/** Contributes, for that many runs, to a server whose answers to GET /work the test gives. */
async function contributeTo(
  answerWork,
  runs,
  { named = true, receipt = {}, afterRun = () => {}, platform = nodePlatform, ...options } = {},
) {
  const posts = [];
  const client = apiClient("http://board.test", async (address, { body }) => {
    const url = new URL(address);
    const [route, name] = url.pathname.split("/").reverse();
    if (route === "work") return answerWork(url.searchParams);
    if (route === "graph") return new Response(writeGraph(generateGraph(name), "col.b"));
    posts.push({ route, name, ...JSON.parse(body) });
    return Response.json(receipt);
  });
  const outbox = new Outbox({ client, store: memoryStore(), token: () => (named ? "secret" : undefined) });
  const stop = new AbortController();
  const results = [];
  const onResult = (_work, result) => {
    afterRun();
    if (results.push(result) === runs) stop.abort();
  };
  vi.mocked(solve).mockClear();
  const all = { backend: "cpu", threads: 1, signal: stop.signal, onResult, ...options };
  const outcome = await contribute(client, outbox, all, platform).finally(() => outbox.close());
  return { outcome, posts, results, outbox, given: vi.mocked(solve).mock.calls.map((call) => call[1]) };
}

test("the pool's parents go in, and the coloring and then the children come out", async () => {
  const parents = [3, 7].map((step) => Array.from({ length: 500 }, (_, vertex) => (vertex * step) % 10));
  const { posts, given } = await contributeTo(
    () => workOn("gnp500.1", { target: 10, parents, seconds: HOUR }),
    1,
    endingByEvent(),
  );
  expect(given[0]).toMatchObject({ seed: 1, population: { colors: 10, members: parents } });
  expect(posts.map((post) => post.route)).toEqual(["colorings", "pool"]);
  expect(verify(generateGraph("gnp500.1"), posts[0].coloring).valid).toBe(true);
  expect(posts[1].colors).toBe(10);
  expect(posts[1].members[0]).toHaveLength(500);
});

test("it stays on a graph, stamps its children, and takes the next work from their receipt", async () => {
  const first = { target: 11, generation: 4, seconds: HOUR };
  const next = { ...(await workOn("gnp500.1", first).json()), seed: 77, generation: 5 };
  const asked = [];
  const answer = (query) => asked.push(query.get("graph")) && workOn("gnp500.1", first);
  // Each round seems to take ten seconds, so that its children are due.
  const [now, skipped] = [Date.now, { ms: 0 }];
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + skipped.ms);
  const afterRun = () => Object.assign(skipped, { ms: skipped.ms + 10_000 });
  const { posts, given } = await contributeTo(answer, 2, {
    ...endingByEvent(),
    receipt: { next },
    afterRun,
  });
  clock.mockRestore();
  expect([asked, given[1].seed]).toEqual([[null], 77]);
  expect(posts.filter(({ route }) => route === "pool")).toMatchObject([
    { generation: 4, next: true },
    { generation: 5, next: false },
  ]);
});

test("through an outage it goes on from its own population, and progress reads as one run", async () => {
  let asked = 0;
  const answer = () =>
    asked++ === 0 ? workOn("gnp500.1", { seconds: HOUR }) : new Response("", { status: 503 });
  const [outages, seen] = [[], []];
  const watch = {
    onOutage: (text) => outages.push(text),
    ...endingByEvent((progress) => seen.push(progress)),
  };
  const { results, given } = await contributeTo(answer, 2, watch);
  expect(outages).toEqual(["the server answered 503"]);
  expect(results[0].population).toBeDefined();
  expect(given[1].population).toBe(results[0].population);
  expect(given[1].seed).not.toBe(given[0].seed);
  expect(seen.map(({ colors }) => colors)).toEqual(seen.map(({ colors }) => colors).sort((a, b) => b - a));
  expect(seen.map(({ seconds }) => seconds)).toEqual(
    seen.map(({ seconds }) => seconds).sort((a, b) => a - b),
  );
});

test("the pool's depth reaches the search", async () => {
  const works = [{ target: 11 }, { target: 11, depth: 2 }].map((more) =>
    workOn("gnp500.1", { ...more, seconds: HOUR }),
  );
  const { given, results } = await contributeTo(() => works.shift(), 2, endingByEvent());
  expect(results[0].population.members).not.toEqual([]);
  expect(given[1].population).toMatchObject({ colors: 11, depth: 2 });
});

test("a nameless visitor moves on from graphs that the server still thinks open, to the end", async () => {
  const answer = (query) => {
    const name = ["queen5_5", "queen7_7"].find((open) => !query.get("skip")?.split(",").includes(open));
    return name ? workOn(name, { seconds: 60 }) : new Response("", { status: 409 });
  };
  const { outcome, posts, outbox } = await contributeTo(answer, 5, { named: false });
  expect([outcome, posts]).toEqual([{ runs: 2, nothingLeft: true }, []]);
  const held = (await outbox.pending()).map(({ colors, submission }) => [colors, submission.clique.length]);
  expect(held).toEqual([
    [5, 5],
    [7, 7],
  ]);
});

test("a graph with the wrong fingerprint is not searched", async () => {
  const instance = { ...findInstance("myciel3"), fingerprint: "0".repeat(64) };
  await expect(contributeTo(() => workOn("myciel3", { instance }), 1)).rejects.toThrow("fingerprint");
});

test("coming back to a graph posts nothing that is no better than before", async () => {
  const order = ["myciel4", "myciel5", "myciel4"];
  const add = vi.spyOn(Outbox.prototype, "add");
  await contributeTo(() => workOn(order.shift()), 3, { algorithm: "dsatur" });
  expect(add.mock.calls.map(([result]) => result.instance)).toEqual(["myciel4", "myciel5"]);
});

test("work for a proof posts the certificate, and looks for no coloring", async () => {
  const instance = { ...findInstance("myciel5"), best: 6, verifiedLowerBound: 2 };
  const { posts, given, results } = await contributeTo(
    () => workOn("myciel5", { goal: "proof", instance, seconds: 30 }),
    1,
  );
  expect(posts).toMatchObject([{ route: "proofs", name: "myciel5", lowerBound: 6 }]);
  expect([given, results[0].optimal]).toEqual([[], true]);
});

test("a bound that the board has is not posted again", async () => {
  const instance = { ...findInstance("myciel5"), best: 7, verifiedLowerBound: 6 };
  const { posts } = await contributeTo(() => workOn("myciel5", { instance, seconds: 30 }), 1);
  expect(posts.map(({ route }) => route)).toEqual(["colorings"]);
});
