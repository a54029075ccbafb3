import { z } from "zod";
import { MOST_SETS_PER_POST } from "../../core/api/limits.ts";
import { FoundSets, Packing, PackingReceipt, SetsReceipt, StoredSets } from "../../core/api/schemas.ts";
import { installedGraph } from "../graphs/assets.ts";
import { checkIndependent } from "../graphs/check.ts";
import { triangleOf } from "../graphs/matrices.ts";
import { FOR_CONTRIBUTOR, tokenHash } from "../http/auth.ts";
import { BODY_LIMITS, readJson } from "../http/body.ts";
import { GraphName, json, newRoutes, post, problems } from "../http/describe.ts";
import { readCache } from "../http/read-cache.ts";
import { VertexSets } from "../long-array.ts";
import { askPool } from "../objects.ts";
import { workFrom } from "../pool/work.ts";

const tags = ["Crowd"];
const REFUSALS = problems(400, 401, 403, 404, 413, 422);

// The count is checked first, so that no more than that are read.
const Sets = z
  .custom<unknown>(
    (list) => !Array.isArray(list) || list.length <= MOST_SETS_PER_POST,
    `must list ${MOST_SETS_PER_POST} sets at most`,
  )
  .pipe(VertexSets);
const SetsBody = FoundSets.extend({ sets: Sets });
const PackingBody = Packing.extend({ classes: Sets });

/** The routes of the crowd's foraging in levels. */
export const foragingRoutes = newRoutes();

foragingRoutes.openapi(
  {
    method: "get",
    path: "/instances/{name}/sets",
    operationId: "getSets",
    tags,
    summary: "Download the rare independent sets that the crowd has found",
    middleware: readCache,
    request: { params: GraphName },
    responses: { 200: json(StoredSets, "The sets, with vertices from 0"), ...problems(404) },
  },
  async (c) => {
    const { name, fingerprint } = installedGraph(c.req.valid("param").name);
    return c.json(await askPool(c, fingerprint, (pool, caller) => pool.sets(caller, name)), 200);
  },
);

post(
  foragingRoutes,
  {
    ...FOR_CONTRIBUTOR,
    tags,
    path: "/instances/{name}/sets",
    operationId: "returnSets",
    summary: "Hand in large independent sets",
    description: `Up to ${MOST_SETS_PER_POST}. If one is not independent, none is kept. A rare set earns its first finder credit.`,
    request: { params: GraphName, body: json(FoundSets, "The sets") },
    responses: { 200: json(SetsReceipt, "How many were new"), ...REFUSALS },
  },
  async (c) => {
    const graph = installedGraph(c.req.param("name") ?? "");
    const hash = await tokenHash(c);
    const { sets, next = false } = await readJson(c.req.raw, SetsBody, BODY_LIMITS.coloring);
    checkIndependent(await triangleOf(c.env, graph), sets, "sets");
    const { receipt, round } = await askPool(c, graph.fingerprint, (pool, caller) =>
      pool.takeSets(caller, graph.name, hash, { sets, next }),
    );
    return c.json({ ...receipt, next: round && workFrom(graph, round) } satisfies SetsReceipt);
  },
);

post(
  foragingRoutes,
  {
    ...FOR_CONTRIBUTOR,
    tags,
    path: "/instances/{name}/packings",
    operationId: "returnPacking",
    summary: "Hand in a packing of the level that is open",
    description:
      "The server checks the classes and computes the cost. The packing that is kept in the end earns credit.",
    request: { params: GraphName, body: json(Packing, "The level's classes") },
    responses: { 200: json(PackingReceipt, "Its cost"), ...REFUSALS },
  },
  async (c) => {
    const graph = installedGraph(c.req.param("name") ?? "");
    const hash = await tokenHash(c);
    const packing = await readJson(c.req.raw, PackingBody, BODY_LIMITS.coloring);
    checkIndependent(await triangleOf(c.env, graph), packing.classes, "classes");
    const { receipt, round } = await askPool(c, graph.fingerprint, (pool, caller) =>
      pool.takePacking(caller, graph.name, hash, packing),
    );
    return c.json({ ...receipt, next: round && workFrom(graph, round) } satisfies PackingReceipt);
  },
);
