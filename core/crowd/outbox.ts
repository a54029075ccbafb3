import { backoffMs } from "../api/backoff.ts";
import { type ApiClient, ApiError } from "../api/client.ts";
import type { ProofReceipt, Receipt, Work } from "../api/schemas.ts";
import type { Clock } from "../clock.ts";
import { messageOf } from "../input-error.ts";
import { Deferrals } from "./deferrals.ts";
import { PoolReturns, type RoundReturn, type WaitingReturn } from "./pool-returns.ts";
import { postReturn, type ReturnEvent } from "./post-return.ts";
import { type OutboxStore, type UnsentResult, UnsentResults } from "./unsent-results.ts";

export type { OutboxStore, UnsentResult };

const ROUND_EVERY_MS = 10_000;
/** A search whose return waits will soon end a round and post, and then gets its next work with the answer. */
const LEAVE_TO_SEARCH_MS = 5_000;
/** The statuses that fault the result itself, so that it can never be accepted. */
const FINAL_STATUSES = [400, 413, 422];

/** What an outbox tells its owner: the server's answers, and why results are waiting. */
export type OutboxEvent =
  | { type: "sent"; instance: string; colors: number; receipt: Receipt }
  | { type: "proof-sent"; instance: string; lowerBound: number; receipt: ProofReceipt }
  | ReturnEvent
  /** `kept` results are tried again by the next outbox that opens the store. */
  | { type: "refused"; instance: string; colors: number; message: string; kept: boolean }
  | { type: "proof-refused"; instance: string; lowerBound: number; message: string; kept: boolean }
  /** Results wait: for a token that the server knows, or for the server. */
  | { type: "held"; reason: "token" | "outage"; message: string }
  | { type: "warning"; message: string };

/** Where an outbox keeps its results, and where and as whom it posts them. */
export interface OutboxOptions {
  readonly client: ApiClient;
  readonly store: OutboxStore;
  /** Asked before each round. While it fails, results are held. */
  token(): string | Promise<string>;
  /** Claims the name again, on a server that does not know its token. Tried once for each token. */
  claimAgain?(): Promise<void>;
  onEvent?(event: OutboxEvent): void;
}

/** What a search needs of an outbox, which may live on another thread. */
export type ResultSink = Pick<
  Outbox,
  "add" | "addReturn" | "holdsReturn" | "takeWork" | "pending" | "flushIfDue"
>;

/** Stores results at once, and posts the best of each graph in rounds at least 10 seconds apart. */
export class Outbox {
  private readonly options: OutboxOptions;
  private readonly unsent: UnsentResults;
  private readonly refused = new Set<string>();
  private readonly clock: Clock;
  private readonly deferrals: Deferrals;
  private readonly returns: PoolReturns;
  private reclaimedToken: string | undefined;
  private refusedToken: string | undefined;
  private roundAt: number;
  private failures = 0;
  /** When to try again unasked, and the earliest that the server allows. */
  private retryAt = 0;
  private allowedAt = 0;
  private rounds: Promise<void> = Promise.resolve();
  private cancelTimer: (() => void) | undefined;
  private closed = false;

  constructor(options: OutboxOptions) {
    this.options = options;
    this.clock = options.client.clock;
    this.deferrals = new Deferrals(this.clock);
    this.returns = new PoolReturns(this.clock);
    this.roundAt = this.clock.now();
    this.unsent = new UnsentResults(options.store, (message) => this.emit({ type: "warning", message }));
  }

  /** Resolves once the result is stored. It goes out with the next round. */
  add(result: UnsentResult): Promise<void> {
    this.schedule();
    return this.unsent.add(result);
  }

  /** It follows the colorings of the next round, which move the pool to its colors. */
  addReturn(instance: string, returned: RoundReturn): void {
    this.returns.add(instance, returned);
    this.schedule();
  }

  async holdsReturn(instance: string): Promise<boolean> {
    return this.returns.waiting.some((waiting) => waiting.instance === instance);
  }

  /** The work that came with the answer to this graph's last return, once. */
  async takeWork(instance: string): Promise<Work | undefined> {
    return this.returns.takeWork(instance);
  }

  async pending(): Promise<UnsentResult[]> {
    return [...(await this.unsent.list()).values()];
  }

  /** Posts everything now, unless the server has asked us to wait. For the start, and for a new name. Never rejects. */
  flush(): Promise<void> {
    return this.startRound(true);
  }

  /** Posts now if a round is due. */
  async flushIfDue(): Promise<void> {
    await this.rounds;
    if (this.dueIn() <= 0) await this.startRound(false);
  }

  /** Posts a last round and stops. What is left stays in the store. */
  close(): Promise<void> {
    this.closed = true;
    this.cancelTimer?.();
    return this.flush();
  }

  private dueIn(): number {
    return Math.max(this.roundAt + ROUND_EVERY_MS, this.retryAt) - this.clock.now();
  }

  private schedule(): void {
    if (this.closed) return;
    const wait = (): number => this.dueIn() + (this.returns.waiting.length > 0 ? LEAVE_TO_SEARCH_MS : 0);
    this.cancelTimer ??= this.clock.after(Math.max(0, wait()), async () => {
      await this.rounds;
      this.cancelTimer = undefined;
      if (this.closed) return;
      if (wait() > 0) this.schedule();
      else await this.startRound(false);
    });
  }

  private startRound(hurry: boolean): Promise<void> {
    this.rounds = this.rounds.then(() => this.round(hurry));
    return this.rounds;
  }

  private async round(hurry: boolean): Promise<void> {
    if (this.clock.now() < this.allowedAt) return this.schedule();
    const all = [...(await this.unsent.list())].filter(([key]) => !this.refused.has(key));
    const { waiting } = this.returns;
    if (all.length === 0 && waiting.length === 0) return;
    const results = all.filter(([key, result]) => !this.deferrals.waits(key, result, hurry));
    this.roundAt = this.clock.now();
    if (results.length < all.length) this.schedule();
    let token: string | undefined;
    try {
      token = await this.options.token();
      if (token === this.refusedToken) return this.schedule();
      for (const [key, result] of results) {
        await this.sendResult(key, result, token).catch(
          this.ifShed((wait) => this.deferrals.noteShed(key, wait)),
        );
      }
      for (const sent of waiting) {
        await this.sendReturn(sent, token).catch(this.ifShed((wait) => this.returns.noteShed(wait)));
      }
      this.failures = this.retryAt = 0;
    } catch (error) {
      const { status = 0, retryAfterSeconds = 0 } = error as Partial<ApiError>;
      if (status === 401 && (await this.claimAgain(token))) return this.round(hurry);
      if (isAboutToken(status)) this.refusedToken = token;
      else this.retryAt = this.clock.now() + backoffMs(++this.failures, retryAfterSeconds);
      if (retryAfterSeconds > 0)
        this.allowedAt = Math.min(this.retryAt, this.clock.now() + 1000 * retryAfterSeconds);
      this.hold(isAboutToken(status) ? "token" : "outage", messageOf(error));
    }
  }

  /** What the server puts off must not hold up what it would take. */
  private ifShed(putOff: (milliseconds: number) => void): (error: unknown) => void {
    return (error) => {
      if (!(error instanceof ApiError && error.shed)) throw error;
      putOff(backoffMs(1, error.retryAfterSeconds));
      this.hold("outage", error.message);
    };
  }

  private async claimAgain(token: string | undefined): Promise<boolean> {
    if (!this.options.claimAgain || token === this.reclaimedToken) return false;
    this.reclaimedToken = token;
    return this.options.claimAgain().then(
      () => true,
      () => false,
    );
  }

  private async sendResult(key: string, result: UnsentResult, token: string): Promise<void> {
    const { client } = this.options;
    const { instance } = result;
    if ("proof" in result) {
      const about = { instance, lowerBound: result.proof.lowerBound };
      const answer = await this.settle(key, client.submitProof(instance, token, result.proof));
      this.emit(
        "receipt" in answer
          ? { type: "proof-sent", ...about, ...answer }
          : { type: "proof-refused", ...about, ...answer },
      );
    } else {
      const about = { instance, colors: result.colors };
      const answer = await this.settle(key, client.submit(instance, token, result.submission));
      if ("receipt" in answer) this.deferrals.noteReceipt(instance, answer.receipt);
      this.emit(
        "receipt" in answer
          ? { type: "sent", ...about, ...answer }
          : { type: "refused", ...about, ...answer },
      );
    }
  }

  /** Lets go of a result once the server has given its last word on it. */
  private async settle<Answer>(
    key: string,
    request: Promise<Answer>,
  ): Promise<{ receipt: Answer } | { message: string; kept: boolean }> {
    const answer = await request.catch(onlyRefusal);
    const kept = answer instanceof ApiError && !FINAL_STATUSES.includes(answer.status);
    if (kept) this.refused.add(key);
    else await this.unsent.remove(key);
    return answer instanceof ApiError ? { message: answer.message, kept } : { receipt: answer };
  }

  private async sendReturn(sent: WaitingReturn, token: string): Promise<void> {
    const answer = await postReturn(this.options.client, sent, token).catch(onlyRefusal);
    this.returns.settle(sent, answer instanceof ApiError ? undefined : answer.receipt.next);
    if (!(answer instanceof ApiError)) this.emit(answer);
    else
      this.emit({ type: "warning", message: `the pool of ${sent.instance} took nothing: ${answer.message}` });
  }

  private hold(reason: "token" | "outage", message: string): void {
    this.emit({ type: "held", reason, message });
    this.schedule();
  }

  private emit(event: OutboxEvent): void {
    this.options.onEvent?.(event);
  }
}

function isAboutToken(status: number): boolean {
  return status === 401 || status === 403;
}

/** Returns the refusal of this one request, and throws what would stop every other too. */
function onlyRefusal(error: unknown): ApiError {
  if (error instanceof ApiError && !error.temporary && !isAboutToken(error.status)) return error;
  throw error;
}
