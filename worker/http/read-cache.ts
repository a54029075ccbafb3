// Keeps reads of the board in the isolate for a few seconds. Cloudflare's Cache API would do nothing on
// a workers.dev address, and could not be emptied by a write.
import type { Context, MiddlewareHandler } from "hono";
import { sha256Hex } from "../hashes.ts";

const MAX_AGE_SECONDS = 3;
const CAPACITY = 200;

interface Kept {
  readonly body: ArrayBuffer;
  readonly headers: Record<string, string>;
  readonly until: number;
}

let kept = new Map<string, Kept>();

/** Call after a write. A read that is under way keeps the old map, so it cannot bring a stale answer back. */
export function forgetReads(): void {
  kept = new Map();
}

/** A submitter may reach another isolate than their write did, so they can ask past the cache. */
function wantsFresh({ req }: Context): boolean {
  return (
    req.header("Authorization") !== undefined ||
    /no-cache|no-store|max-age=0/.test(req.header("Cache-Control") ?? "")
  );
}

export const readCache: MiddlewareHandler = async (c, next) => {
  const { url } = c.req;
  const cache = kept;
  let answer = cache.get(url);
  if (!answer || answer.until <= Date.now() || wantsFresh(c)) {
    await next();
    if (c.res.status !== 200) return;
    const body = await c.res.arrayBuffer();
    const headers = {
      ...Object.fromEntries(c.res.headers),
      "cache-control": `public, max-age=${MAX_AGE_SECONDS}`,
      vary: "Authorization",
      etag: `"${(await sha256Hex(body)).slice(0, 24)}"`,
    };
    answer = { body, headers, until: Date.now() + MAX_AGE_SECONDS * 1000 };
    if (cache.size >= CAPACITY) cache.clear();
    cache.set(url, answer);
  }
  const { body, headers } = answer;
  // Also matches the weak form, which a proxy makes of a tag when it compresses.
  const unchanged = c.req.header("If-None-Match")?.includes(headers.etag);
  c.res = unchanged ? new Response(null, { status: 304, headers }) : new Response(body, { headers });
};
