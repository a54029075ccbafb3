// Keeps reads of the board in the isolate for a few seconds. Cloudflare's Cache API would do nothing on
// a workers.dev address, and could not be emptied by a write.
import type { Context, MiddlewareHandler } from "hono";
import { sha256Hex } from "../hashes.ts";

const MAX_AGE_SECONDS = 3;
/** An isolate has 128 MB, and a page of a ranking may take half of one. */
const CAPACITY_BYTES = 8 * 1024 * 1024;
/** What an answer is counted as besides its body and its address. */
const OVERHEAD_BYTES = 1024;

interface Kept {
  readonly body: ArrayBuffer;
  readonly headers: Record<string, string>;
  readonly until: number;
}

const emptyCache = (): { answers: Map<string, Kept>; bytes: number } => ({ answers: new Map(), bytes: 0 });
let kept = emptyCache();

/** Call after a write. A read that is under way keeps the old cache, so it cannot bring a stale answer back. */
export function forgetReads(): void {
  kept = emptyCache();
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
  let answer = cache.answers.get(url);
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
    if (cache.bytes > CAPACITY_BYTES) Object.assign(cache, emptyCache());
    cache.answers.set(url, answer);
    cache.bytes += body.byteLength + url.length + OVERHEAD_BYTES;
  }
  const { body, headers } = answer;
  // Also matches the weak form, which a proxy makes of a tag when it compresses.
  const unchanged = c.req.header("If-None-Match")?.includes(headers.etag);
  c.res = unchanged ? new Response(null, { status: 304, headers }) : new Response(body, { headers });
};
