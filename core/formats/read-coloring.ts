import { InputError } from "../input-error.ts";
import { attempt, type Colorable, type Context, type Found } from "./colorings/assignment.ts";
import { readJsonColoring } from "./colorings/json.ts";
import { linesOf } from "./colorings/lines.ts";
import { readNumbered } from "./colorings/numbered.ts";
import { readWorded } from "./colorings/worded.ts";
import { checkColoringOptions } from "./options.ts";
import { type Input, lineAt, textOf, toTextBytes, unpack } from "./text/decode.ts";
import { parseJson } from "./text/json.ts";
import type { ReadColoringOptions } from "./types.ts";

export type { Colorable };

export interface ColoringFile extends Found {
  readonly warnings: readonly string[];
}

const SPARE_LINES = 10_000;
const BYTES_PER_VERTEX = 1000;

function readText(text: string, context: Context): Found {
  const { graph, options } = context;
  if (/^\s*<(!doctype|html|\?xml|head|body)/i.test(text)) {
    throw new InputError("this is an HTML or XML page, not a coloring", lineAt(text, text.indexOf("<")));
  }
  if (options.layout === "json" || (options.layout === undefined && /^\s*[[{]/.test(text))) {
    const json = attempt(() => parseJson(text));
    if (!(json instanceof InputError)) return { coloring: readJsonColoring(json, context), format: "json" };
    // Brackets also stand around numpy's arrays, and around classes on lines of their own.
    if (options.layout || /^\s*\{\s*"/.test(text) || !/[\]}\w]\s*$/.test(text) || !/[\]}]/.test(text))
      throw json;
  }
  // Rows take far more memory than their text, so a file that cannot be this graph's is refused first.
  const most = 4 * graph.vertices + (graph.edges ?? 0) * 2 + SPARE_LINES;
  if (lineAt(text, text.length) > most)
    throw new InputError("the file has far more lines than the graph has vertices", most);
  const lines = linesOf(text);
  if (graph.vertices === 0 && lines.every((line) => !/^[1-9lv]/.test(line.text)))
    return { coloring: new Uint32Array(), format: "list" };
  return readWorded(lines, context) ?? readNumbered(lines, context);
}

/**
 * Reads a coloring of `graph`, gzipped or not, and tells its layout from its content. The result has one
 * color for each vertex; `verify` tells whether it is valid. Throws `InputError`.
 */
export function readColoring(
  input: Input,
  graph: Colorable,
  options: ReadColoringOptions = {},
): ColoringFile {
  checkColoringOptions(options);
  const warnings = new Set<string>();
  const roomy = BYTES_PER_VERTEX * (graph.vertices + SPARE_LINES);
  const bytes = unpack(input, { maxBytes: Math.min(options.maxBytes ?? roomy, roomy) });
  const found = readText(textOf(toTextBytes(bytes, options)), { graph, options, warnings });
  return { ...found, warnings: [...warnings] };
}
