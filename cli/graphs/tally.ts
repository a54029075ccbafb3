/** What came of a fetch or an import, by graph name. */
export interface Tally {
  readonly installed: string[];
  /** Those that were built in, or installed and whole. */
  readonly kept: string[];
  readonly failed: { readonly name: string; readonly cause: string }[];
}

/** Hears what is being done, as a line for the user. */
export type Progress = (text: string) => void;

export function emptyTally(): Tally {
  return { installed: [], kept: [], failed: [] };
}
