import { MOST_RARE_SETS } from "../api/limits.ts";
import type { Children, FoundSets, Packing, Work } from "../api/schemas.ts";
import type { Clock } from "../clock.ts";

/** Work that came with a receipt is as good as new for this long. */
const WORK_KEEPS_MS = 30_000;

/** What a round hands back to its graph's object. */
export type RoundReturn = Children | FoundSets | Packing;

/** A return on its way. */
export interface WaitingReturn {
  readonly instance: string;
  readonly returned: RoundReturn;
}

function keyOf({ instance, returned }: WaitingReturn): string {
  return `${"sets" in returned ? "sets" : "classes" in returned ? "packing" : "children"} ${instance}`;
}

/** Returns on their way to the graphs' objects, and the work that came back for them. Both go stale, so neither is stored. */
export class PoolReturns {
  private readonly byKey = new Map<string, WaitingReturn>();
  private next?: { work: Work; at: number };
  private shedUntil = 0;
  private readonly clock: Clock;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  get waiting(): WaitingReturn[] {
    return [...this.byKey.values()];
  }

  /** Sets join those that wait. Children and packings take the place of older ones. */
  add(instance: string, returned: RoundReturn): void {
    if (this.clock.now() < this.shedUntil) return;
    const key = keyOf({ instance, returned });
    const older = this.byKey.get(key)?.returned;
    const sets = [returned, older].flatMap((one) => (one && "sets" in one ? one.sets : []));
    // No level is planned to have more rare sets, so a long outage adds only repeats.
    const joined = "sets" in returned ? { ...returned, sets: sets.slice(0, MOST_RARE_SETS) } : returned;
    this.byKey.set(key, { instance, returned: joined });
  }

  /** The server has answered about this return, perhaps with the `next` work. */
  settle(sent: WaitingReturn, next?: Work): void {
    if (this.byKey.get(keyOf(sent)) === sent) this.byKey.delete(keyOf(sent));
    if (next) this.next = { work: next, at: this.clock.now() };
  }

  /** The server takes no returns for this long. */
  noteShed(milliseconds: number): void {
    this.shedUntil = this.clock.now() + milliseconds;
    this.byKey.clear();
  }

  takeWork(instance: string): Work | undefined {
    const { next } = this;
    this.next = undefined;
    return next?.work.instance.name === instance && this.clock.now() < next.at + WORK_KEEPS_MS
      ? next.work
      : undefined;
  }
}
