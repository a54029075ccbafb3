const LONGEST_NUMBER = 10;

/** Builds a large text as UTF-8 without making a string of each number. */
export class ByteWriter {
  private bytes = new Uint8Array(1 << 12);
  private length = 0;

  text(text: string): this {
    this.reserve(3 * text.length);
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 127) {
        this.length += new TextEncoder().encodeInto(text.slice(at), this.bytes.subarray(this.length)).written;
        break;
      }
      this.bytes[this.length++] = code;
    }
    return this;
  }

  /** A whole number below 2³². */
  number(value: number): this {
    this.reserve(LONGEST_NUMBER);
    let end = this.length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    for (let at = end - 1, left = value; at >= this.length; at--, left = (left / 10) >>> 0) {
      this.bytes[at] = 48 + (left % 10);
    }
    this.length = end;
    return this;
  }

  /** What was written; a view, valid until the next write. */
  view(): Uint8Array<ArrayBuffer> {
    return this.bytes.subarray(0, this.length);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    const larger = new Uint8Array(Math.max(2 * this.bytes.length, this.length + more));
    larger.set(this.view());
    this.bytes = larger;
  }
}
