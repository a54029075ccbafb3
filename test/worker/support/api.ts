import { listDurableObjectIds, reset, runInDurableObject } from "cloudflare:test";
import { env as bindings } from "cloudflare:workers";
import { expect } from "vitest";
import { Problem } from "../../../core/api/schemas.ts";
import { MANIFEST_PATH } from "../../../core/catalog/assets.ts";
import { findInstance } from "../../../core/catalog/catalog.ts";
import type { Env } from "../../../worker/env.ts";
import { forgetReads } from "../../../worker/http/read-cache.ts";
import app from "../../../worker/index.ts";
import { kv, resetKv, strictKv } from "./strict-kv.ts";

export const SECRET = "test-operator-secret";
const real = bindings as unknown as Env;

/** The site as a fresh clone builds it, whichever graphs this checkout has installed. */
const builtInOnly = {
  async fetch(url: string) {
    const response = await real.ASSETS.fetch(url);
    if (!url.endsWith(MANIFEST_PATH)) return response;
    const { graphs } = await response.json();
    const kept = Object.entries(graphs).filter(([name]) => findInstance(name)?.builtIn);
    return Response.json({ version: 1, graphs: Object.fromEntries(kept) });
  },
};

export const rawKv = real.RESULTS;
export const env = { ...real, ASSETS: builtInOnly, RESULTS: strictKv(rawKv), OPERATOR_SECRET: SECRET } as Env;

const realNow = Date.now;
let skipped = 0;
Date.now = () => realNow() + skipped;

/** Moves the clock of the Worker and its objects. */
export function passSeconds(seconds: number) {
  skipped += seconds * 1000;
}

let deployments = 0;

export async function emptyDeployment() {
  // `reset` misses the objects that are not running.
  for (const objects of [real.LEDGER, real.POOLS] as DurableObjectNamespace[]) {
    for (const id of await listDurableObjectIds(objects)) {
      await runInDurableObject(objects.get(id), (_, state) => state.storage.deleteAll());
    }
  }
  await reset();
  resetKv();
  forgetReads();
  // A new address, so that no test uses up another's rate limit.
  deployments++;
}

interface Call {
  token?: string;
  /** Sent as JSON. */
  json?: unknown;
  body?: BodyInit;
  method?: string;
  headers?: Record<string, string>;
  env?: Partial<Env>;
}

export async function call(path: string, options: Call = {}) {
  const body = options.body ?? JSON.stringify(options.json);
  const headers = {
    "CF-Connecting-IP": `10.0.${deployments >> 8}.${deployments & 255}`,
    ...(options.json !== undefined && { "Content-Type": "application/json" }),
    ...(options.token && { Authorization: `Bearer ${options.token}` }),
    ...options.headers,
  };
  const method = options.method ?? (body === undefined ? "GET" : "POST");
  const response = await app.request(`/api/v1${path}`, { method, headers, body }, { ...env, ...options.env });
  const text = await response.text();
  const isJson = text !== "" && response.headers.get("Content-Type")?.includes("json");
  return {
    status: response.status,
    headers: response.headers,
    text,
    body: isJson ? JSON.parse(text) : undefined,
  };
}

export type Answer = Awaited<ReturnType<typeof call>>;

/** Reads past the cache, and expects a 200. */
export async function get(path: string) {
  const answer = await call(path, { headers: { "Cache-Control": "no-cache" } });
  expect(answer.status, answer.text).toBe(200);
  return answer.body ?? answer.text;
}

export async function claim(name: string): Promise<string> {
  const answer = await call("/contributors", { json: { name } });
  expect(answer.status, answer.text).toBe(201);
  return answer.body.token;
}

export function submit(token: string, graph: string, coloring: unknown, extras = {}) {
  return call(`/instances/${graph}/colorings`, { token, json: { coloring, ...extras } });
}

export function operate(path: string, json: unknown = {}) {
  return call(`/operator${path}`, { token: SECRET, json });
}

export function expectProblem(answer: Answer, status: number, detail: RegExp) {
  expect(answer.status, answer.text).toBe(status);
  expect(answer.headers.get("Content-Type")).toBe("application/problem+json");
  expect(Problem.parse(answer.body)).toMatchObject({ status, detail: expect.stringMatching(detail) });
  if (status === 429 || status === 503) expect(Number(answer.headers.get("Retry-After"))).toBeGreaterThan(0);
}

export function kvOperations() {
  return kv.reads + kv.writes + kv.lists;
}
