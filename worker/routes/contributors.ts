import { z } from "zod";
import { Claim, Credentials, Identity, Profile, Ranking } from "../../core/api/schemas.ts";
import { randomHex, sha256Hex } from "../hashes.ts";
import { BODY_LIMITS, readJson } from "../http/body.ts";
import { BEARER, json, newRoutes, post, problems } from "../http/describe.ts";
import { rateLimit, tokenHash } from "../http/guards.ts";
import { readCache } from "../http/read-cache.ts";
import { cleanName } from "../names.ts";
import { ledgerOf } from "../objects.ts";
import { ask } from "../refusal.ts";
import { contributorView, entryView, timestamp } from "../views/board.ts";

const TOKEN_BYTES = 24;
const tags = ["Contributors"];

export const contributorRoutes = newRoutes();

post(
  contributorRoutes,
  {
    path: "/contributors",
    tags,
    summary: "Claim a name and get its token",
    description:
      "A name that differs from a taken one only in case, accents or look-alike letters is taken too.",
    middleware: rateLimit("CLAIM_LIMIT"),
    request: { body: json(Claim, "The name") },
    responses: {
      201: json(Credentials, "Keep the token: it is shown once"),
      ...problems(400, 409, 413, 422, 429),
    },
  },
  async (c) => {
    const name = cleanName((await readJson(c.req.raw, Claim, BODY_LIMITS.small)).name);
    const token = randomHex(TOKEN_BYTES);
    await ask(ledgerOf(c.env).claim(name, await sha256Hex(token)));
    return c.json({ name, token } satisfies Credentials, 201);
  },
);

contributorRoutes.openapi(
  {
    method: "get",
    path: "/contributors",
    tags,
    summary: "Rank the contributors by the records that they hold now",
    middleware: readCache,
    responses: {
      200: json(Ranking, "All holders of a record, and the best of the rest up to 100"),
      ...problems(),
    },
  },
  async (c) => {
    const rows = await ask(ledgerOf(c.env).ranking());
    return c.json({ contributors: rows.map((row, at) => contributorView(row, at + 1)) }, 200);
  },
);

contributorRoutes.openapi(
  {
    method: "get",
    path: "/contributors/{name}",
    tags,
    summary: "Get a contributor's figures and entries",
    middleware: readCache,
    request: { params: z.object({ name: z.string().max(200) }) },
    responses: { 200: json(Profile, "Their best entry on each graph, newest first"), ...problems(404) },
  },
  async (c) => {
    const { score, rank, entries } = await ask(ledgerOf(c.env).profile(c.req.valid("param").name));
    const shown = entries.map((row) => ({ ...entryView(row), record: row.record }));
    return c.json({ ...contributorView(score, rank), entries: shown }, 200);
  },
);

contributorRoutes.openapi(
  {
    method: "get",
    path: "/me",
    tags,
    summary: "Tell whose a token is",
    security: BEARER,
    responses: { 200: json(Identity, "The token's owner"), ...problems(401, 403) },
  },
  async (c) => {
    const { name, joinedAt } = await ask(ledgerOf(c.env).identify(await tokenHash(c)));
    return c.json({ name, joinedAt: timestamp(joinedAt) }, 200);
  },
);
