import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A new temporary folder that goes when the process exits. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "chromant-bench-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
