import type { Context, MiddlewareHandler } from "hono";
import type { App } from "../env.ts";
import { sha256Hex } from "../hashes.ts";
import { Refusal } from "../refusal.ts";

/** As in wrangler.toml. */
const LIMIT_PERIOD_SECONDS = 60;

function bearerToken(c: Context): string | undefined {
  return /^Bearer +(.+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
}

/** What the ledger knows the caller's token by. */
export function tokenHash(c: Context): Promise<string> {
  const token = bearerToken(c);
  if (token) return sha256Hex(token);
  throw new Refusal(401, 'send "Authorization: Bearer TOKEN"; POST /api/v1/contributors gives a token');
}

/** One IPv6 client commands a whole /64, so that is what counts. */
export function clientKey(address: string): string {
  if (!address.includes(":")) return address;
  const [head, tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const zeros = Array(Math.max(0, 8 - head.length - tail.length)).fill("0");
  return [...head, ...zeros, ...tail].slice(0, 4).join(":");
}

export function rateLimit(binding: "WRITE_LIMIT" | "CLAIM_LIMIT" | "SOLVE_LIMIT"): MiddlewareHandler<App> {
  return async (c, next) => {
    const { success } = await c.env[binding].limit({
      key: clientKey(c.req.header("CF-Connecting-IP") ?? ""),
    });
    if (!success) {
      throw new Refusal(429, "too many requests from this address", { retryAfter: LIMIT_PERIOD_SECONDS });
    }
    await next();
  };
}

export const operatorOnly: MiddlewareHandler<App> = async (c, next) => {
  const secret = c.env.OPERATOR_SECRET;
  if (!secret) throw new Refusal(404, "the operator's routes are off, since OPERATOR_SECRET is not set");
  // Hashes are compared, so the time taken tells nothing of the secret.
  if ((await sha256Hex(bearerToken(c) ?? "")) !== (await sha256Hex(secret))) {
    throw new Refusal(401, "this route needs the operator's secret as its bearer token");
  }
  await next();
};
