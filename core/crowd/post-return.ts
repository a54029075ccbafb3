// Sends what a round hands back to the route for its kind.
import type { ApiClient } from "../api/client.ts";
import type { FoundSets, PackingReceipt, PoolReceipt, SetsReceipt } from "../api/schemas.ts";
import type { WaitingReturn } from "./pool-returns.ts";

/** The server takes four times as many, but that can pass the free plan's CPU time in an isolate that is new. */
export const SETS_PER_POST = 500;

/** The server's answer to a return. */
export type ReturnEvent =
  | { type: "pooled"; instance: string; receipt: PoolReceipt }
  | { type: "sets-sent"; instance: string; receipt: SetsReceipt }
  | { type: "packing-sent"; instance: string; receipt: PackingReceipt };

/** Posts a return. After a failure it can be posted again whole, since the server counts nothing twice. */
export async function postReturn(
  client: ApiClient,
  { instance, returned }: WaitingReturn,
  token: string,
): Promise<ReturnEvent> {
  if ("sets" in returned) {
    const receipt = await postInParts(returned, (part) => client.returnSets(instance, token, part));
    return { type: "sets-sent", instance, receipt };
  }
  if ("classes" in returned)
    return { type: "packing-sent", instance, receipt: await client.returnPacking(instance, token, returned) };
  return { type: "pooled", instance, receipt: await client.returnChildren(instance, token, returned) };
}

/** Gives one receipt for all the parts. Only the last part asks for the next work. */
async function postInParts(
  { sets, next }: FoundSets,
  post: (part: FoundSets) => Promise<SetsReceipt>,
): Promise<SetsReceipt> {
  if (sets.length <= SETS_PER_POST) return post({ sets, next });
  const first = await post({ sets: sets.slice(0, SETS_PER_POST) });
  const others = await postInParts({ sets: sets.slice(SETS_PER_POST), next }, post);
  return {
    ...others,
    new: first.new + others.new,
    known: first.known + others.known,
    unwanted: first.unwanted + others.unwanted,
    credit: first.credit + others.credit,
  };
}
