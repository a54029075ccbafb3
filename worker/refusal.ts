import type { ContentfulStatusCode } from "hono/utils/http-status";

interface Particulars {
  /** Seconds. */
  readonly retryAfter?: number;
  readonly edge?: readonly number[];
}

/** A request that we turn down. The message names the cause and is shown to the client. */
export class Refusal extends Error {
  readonly status: ContentfulStatusCode;
  readonly particulars: Particulars;

  constructor(status: ContentfulStatusCode, detail: string, particulars: Particulars = {}) {
    super(detail);
    this.status = status;
    this.particulars = particulars;
  }
}

/** A refusal that time will mend. */
export function unavailable(cause: string, retryAfter = 10): Refusal {
  return new Refusal(503, `${cause}; send the same request again later`, { retryAfter });
}

/** What a Durable Object answers. Refusals travel as values, since an exception means that it failed. */
export type Reply<Value> =
  { readonly value: Value } | { readonly refusal: Pick<Refusal, "status" | "message" | "particulars"> };

/** The object's side of a call. */
export async function reply<Value>(work: () => Value | Promise<Value>): Promise<Reply<Value>> {
  try {
    return { value: await work() };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { status, message, particulars } = error;
    return { refusal: { status, message, particulars } };
  }
}

/** The caller's side. An object that was reset, is overloaded or is out of quota gives a 503. */
export async function ask<Call extends PromiseLike<Reply<unknown>>>(
  call: Call,
): Promise<Extract<Awaited<Call>, { value: unknown }>["value"]> {
  let answer: Reply<unknown>;
  try {
    answer = await call;
  } catch (error) {
    console.error("A Durable Object failed:", error);
    throw unavailable("the board's index did not answer", 2);
  }
  if ("value" in answer) return answer.value as never;
  const { status, message, particulars } = answer.refusal;
  throw new Refusal(status, message, particulars);
}
