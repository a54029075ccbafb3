const ERASE_LINE = "\r\x1b[2K";

let showing = false;

/** Text from a file or a server must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** One line of progress on standard error that rewrites itself. In a pipe it is silent. */
export const status = {
  show(text: string): void {
    if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
    showing = true;
  },
  clear(): void {
    if (showing) process.stderr.write(ERASE_LINE);
    showing = false;
  },
};

/** A line on standard error that stays, in a pipe too. */
export function note(text: string): void {
  status.clear();
  process.stderr.write(`${printable(text)}\n`);
}

/** A warning on standard error. */
export function warn(text: string): void {
  note(`warning: ${text}`);
}

/** A line of results on standard output. */
export function print(text: string): void {
  status.clear();
  process.stdout.write(`${printable(text)}\n`);
}
