/** Something that the user gave us is wrong. The message names the cause and is fit to show. */
export class InputError extends Error {
  override readonly name = "InputError";
  /** The line of the file at fault, from 1, where there is one. */
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.line = line;
  }
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
