import type { Children } from "../../core/api/schemas.ts";
import type { ResultSink, UnsentResult } from "../../core/crowd/outbox.ts";
import type { OutboxRequest, ToSolver } from "./messages.ts";

/** Stands in the solver's worker for the outbox on the page's thread. */
export class RemoteOutbox implements ResultSink {
  private readonly post: (request: OutboxRequest) => void;
  private readonly waiting = new Map<number, (pending: UnsentResult[]) => void>();
  private readonly withChildren = new Set<string>();
  private asked = 0;

  constructor(post: (request: OutboxRequest) => void) {
    this.post = post;
  }

  async add(result: UnsentResult): Promise<void> {
    this.post({ type: "result", result });
  }

  addChildren(instance: string, children: Children): void {
    this.withChildren.add(instance);
    this.post({ type: "children", instance, children });
  }

  holdsChildren(instance: string): boolean {
    return this.withChildren.has(instance);
  }

  pending(): Promise<UnsentResult[]> {
    return this.ask(false);
  }

  async flushIfDue(): Promise<void> {
    await this.ask(true);
  }

  hear(message: ToSolver): void {
    if (message.type === "children-gone") this.withChildren.delete(message.instance);
    if (message.type !== "outbox-answer") return;
    this.waiting.get(message.id)?.(message.pending);
    this.waiting.delete(message.id);
  }

  private ask(flushIfDue: boolean): Promise<UnsentResult[]> {
    const id = this.asked++;
    this.post({ type: "ask-outbox", id, flushIfDue });
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }
}
