/** The exit statuses of every command. */
export const EXIT = {
  done: 0,
  /** The coloring is invalid, or the target was missed. */
  missed: 1,
  badInput: 2,
  /** Something else failed, such as the server or the disk. */
  failed: 3,
} as const;
