import { z } from "zod";
import { MOST_CHILDREN } from "../../core/api/limits.ts";
import { Children, PoolReceipt, PoolStatus, Work, WorkQuery } from "../../core/api/schemas.ts";
import { checkColoringShape } from "../../core/coloring/verify.ts";
import { Random } from "../../core/random.ts";
import { installedGraph, knownGraph } from "../graphs/assets.ts";
import { randomSeed } from "../hashes.ts";
import { BODY_LIMITS, readJson } from "../http/body.ts";
import { BEARER, GraphName, json, newRoutes, post, problems } from "../http/describe.ts";
import { rateLimit, tokenHash } from "../http/guards.ts";
import { forgetReads, readCache } from "../http/read-cache.ts";
import { Numbers } from "../long-array.ts";
import { ledgerOf, poolOf } from "../objects.ts";
import { chooseGraph, roundSeconds } from "../pool/choose-graph.ts";
import { ask, Refusal } from "../refusal.ts";
import { loadInstance, loadInstances, targetOf } from "../views/board.ts";

const tags = ["Crowd"];
const NO_POOL: PoolStatus = { target: null, conflicts: [], contributors: 0 };

export const crowdRoutes = newRoutes();

crowdRoutes.openapi(
  {
    method: "get",
    path: "/work",
    tags,
    summary: "Get a graph, a target and parents to go on from",
    description:
      "Favors graphs with no entry or with a gap to the literature. 409 when all that fit are proved optimal.",
    request: { query: WorkQuery },
    responses: { 200: json(Work, "One round of work"), ...problems(400, 404, 409) },
  },
  async (c) => {
    const query = c.req.valid("query");
    const named = query.graph === undefined ? undefined : await installedGraph(c.env, query.graph);
    const seed = randomSeed();
    const instance = named
      ? await loadInstance(c.env, named)
      : chooseGraph(await loadInstances(c.env), query, Date.now(), new Random(seed));
    if (!instance)
      throw new Refusal(409, "no graph that fits is left: each is proved optimal, skipped or too large");
    const { name, fingerprint, best } = instance;
    if (instance.provedOptimal) throw new Refusal(409, `${name} is proved optimal with ${best} colors`);
    const target = best === null ? null : best - 1;
    const drawn = target === null ? undefined : await ask(poolOf(c.env, fingerprint).draw(name, target));
    const parents = drawn?.parents.map((parent) => Array.from(parent)) ?? [];
    const depth = drawn?.depth ?? 0;
    return c.json({ instance, target, seed, seconds: roundSeconds(instance), parents, depth }, 200);
  },
);

crowdRoutes.openapi(
  {
    method: "get",
    path: "/instances/{name}/pool",
    tags,
    summary: "See how near a graph's shared pool is to the next record",
    middleware: readCache,
    request: { params: GraphName },
    responses: { 200: json(PoolStatus, "The pool"), ...problems(404) },
  },
  async (c) => {
    const { name, fingerprint } = knownGraph(c.req.valid("param").name);
    const target = targetOf(await ask(ledgerOf(c.env).graph(fingerprint)));
    return c.json(
      target === null ? NO_POOL : await ask(poolOf(c.env, fingerprint).status(name, target)),
      200,
    );
  },
);

const Body = Children.extend({
  // The count is checked first, so that no more than that are read.
  members: z
    .custom<unknown[]>(
      (list) => Array.isArray(list) && list.length <= MOST_CHILDREN,
      `must list 1 to ${MOST_CHILDREN} children`,
    )
    .pipe(z.array(Numbers).min(1)),
});

post(
  crowdRoutes,
  {
    path: "/instances/{name}/pool",
    tags,
    summary: "Return children to a graph's shared pool",
    description: "The server brings each to the pool's colors and counts its conflicts.",
    security: BEARER,
    middleware: rateLimit("WRITE_LIMIT"),
    request: { params: GraphName, body: json(Children, "Where the search stood at its end") },
    responses: {
      200: json(PoolReceipt, "What became of each child"),
      ...problems(400, 401, 403, 404, 413, 422, 429),
    },
  },
  async (c) => {
    const { name, fingerprint, vertices } = await installedGraph(c.env, c.req.param("name") ?? "");
    const hash = await tokenHash(c);
    const { members } = await readJson(c.req.raw, Body, BODY_LIMITS.coloring);
    for (const member of members) checkColoringShape(vertices, member);
    const { contributor, state } = await ask(ledgerOf(c.env).admitToPool(hash, fingerprint));
    const target = targetOf(state);
    if (target === null) {
      const children = members.map(() => ({ outcome: "no-pool" as const, conflicts: null }));
      return c.json({ children, credit: 0, pool: NO_POOL } satisfies PoolReceipt);
    }
    const receipt = await ask(poolOf(c.env, fingerprint).take(name, target, contributor, members));
    if (receipt.credit > 0) forgetReads();
    return c.json(receipt);
  },
);
