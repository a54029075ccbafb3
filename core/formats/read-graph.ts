import { readDimacs } from "./graphs/dimacs.ts";
import { isDimacsBinary, readDimacsBinary } from "./graphs/dimacs-binary.ts";
import { type Input, toTextBytes, unpack } from "./text/decode.ts";
import { counted } from "./text/wording.ts";
import type { GraphFile, ReadGraphOptions } from "./types.ts";

/** Reads a graph file, gzipped or not, and tells its format from its content. Throws `InputError`. */
export function readGraph(input: Input, options: ReadGraphOptions = {}): GraphFile {
  const bytes = unpack(input, options);
  const warnings = new Set<string>();
  const format = isDimacsBinary(bytes) ? "col.b" : "col";
  const parsed =
    format === "col.b"
      ? readDimacsBinary(bytes, warnings)
      : readDimacs(toTextBytes(bytes, options), { options, warnings });
  if (parsed.selfLoops > 0) warnings.add(`dropped ${counted(parsed.selfLoops, "self-loop")}`);
  return { ...parsed, format, warnings: [...warnings] };
}
