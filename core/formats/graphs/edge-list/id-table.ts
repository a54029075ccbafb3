import { checkGraphSize } from "../../../graph/builder.ts";
import { textOf } from "../../text/decode.ts";
import { isDigit } from "../../text/scanner.ts";

/** Ids of up to this many digits are looked up in a plain array. */
const SHORT_DIGITS = 7;

function atLeast(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Indexes vertex ids by first appearance, straight from their bytes. */
export class IdTable {
  size = 0;
  /** The ids' bytes, each followed by a zero; id i starts at `starts[i]`. */
  private pool = new Uint8Array(1024);
  private starts: Int32Array = new Int32Array(64);
  /** By a short number's value, its index plus one. */
  private byValue: Int32Array = new Int32Array(64);
  /** Open addressing. A slot holds an id's hash, its index plus one, and where it starts and ends in the pool. */
  private slots = new Int32Array(4 * 64);
  private hashed = 0;
  /** Differs from run to run, so that no file can be made to collide; indexes do not depend on it. */
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  indexOf(bytes: Uint8Array, start: number, end: number): number {
    if (end - start <= SHORT_DIGITS && (bytes[start] !== 48 || end - start === 1)) {
      let value = 0;
      let at = start;
      while (at < end && isDigit(bytes[at])) value = value * 10 + bytes[at++] - 48;
      if (at === end) {
        if (value >= this.byValue.length) this.byValue = atLeast(this.byValue, value + 1);
        this.byValue[value] ||= this.append(bytes, start, end) + 1;
        return this.byValue[value] - 1;
      }
    }
    return this.indexOfName(bytes, start, end);
  }

  /** All ids as text, by index. */
  ids(warnings: Set<string>): string[] {
    const ids = textOf(this.pool.subarray(0, this.starts[this.size]), warnings).split("\0");
    ids.pop();
    return ids;
  }

  private indexOfName(bytes: Uint8Array, start: number, end: number): number {
    const { slots, pool } = this;
    let hash = this.salt;
    for (let at = start; at < end; at++) {
      hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = slots.length - 1;
    let slot = (hash << 2) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 4) & mask) {
      if (slots[slot] !== hash || slots[slot + 3] - slots[slot + 2] !== end - start) continue;
      let at = start;
      for (let own = slots[slot + 2]; at < end && pool[own] === bytes[at]; own++) at++;
      if (at === end) return slots[slot + 1] - 1;
    }
    const index = this.append(bytes, start, end);
    slots.set([hash, index + 1, this.starts[index], this.starts[index + 1] - 1], slot);
    if (8 * ++this.hashed > slots.length) this.rehash();
    return index;
  }

  private append(bytes: Uint8Array, start: number, end: number): number {
    checkGraphSize(this.size + 1, 0);
    let used = this.starts[this.size];
    if (used + end - start >= this.pool.length) {
      const larger = new Uint8Array(2 * (used + end - start));
      larger.set(this.pool);
      this.pool = larger;
    }
    // A zero inside an id would end it early.
    for (let at = start; at < end; at++) this.pool[used++] = bytes[at] || 32;
    this.starts = atLeast(this.starts, this.size + 2);
    this.starts[this.size + 1] = used + 1;
    return this.size++;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 2) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 4) & mask;
      for (let part = 0; part < 4; part++) slots[slot + part] = old[from + part];
    }
    this.slots = slots;
  }
}
