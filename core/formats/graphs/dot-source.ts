import { InputError } from "../../input-error.ts";
import { lineAt } from "../text/decode.ts";

const TOKEN =
  /\s+|(?:\/\/|#).*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|-[->]|-?[\w.$\u0080-\uffff]+|[\s\S]/y;
const KEYWORD = /^(strict|graph|digraph|subgraph|node|edge)$/i;
/** The library reads a subgraph twice for each one around it; this bounds its work, in tokens. */
const MOST_WORK = 50_000_000;

export interface DotSource {
  /** Has the lines of the original. */
  readonly text: string;
  /** The text stands for id i by the word `_i`. */
  readonly ids: readonly string[];
  readonly cutShort: boolean;
}

/** Where the HTML string that opens at `start` ends. */
function htmlEnd(text: string, start: number): number {
  let at = start + 1;
  for (let depth = 1; depth > 0 && at < text.length; at++)
    depth += text[at] === "<" ? 1 : text[at] === ">" ? -1 : 0;
  return at;
}

function idOf(token: string): string | undefined {
  if (token.startsWith('"'))
    return token
      .slice(1, -1)
      .replace(/\\(\r?\n|["\\])/g, (escape) => (escape === "\\\\" ? escape : escape === '\\"' ? '"' : ""));
  if (token.startsWith("<")) return token.slice(1, -1);
  return /^-?[\w.$\u0080-\uffff]/.test(token) && !KEYWORD.test(token) ? token : undefined;
}

/**
 * Prepares DOT for the library, which rounds long numeric ids and refuses some of what Graphviz takes:
 * strings over several lines or joined by `+`, symbols in ids, and `a, b -- c`. Drops attributes too.
 */
export function simplifyDot(text: string, start: number): DotSource {
  const out: string[] = [];
  const ids: string[] = [];
  let breaks = "\n".repeat(lineAt(text, start) - 1);
  let [depth, work, inAttributes] = [0, 0, false];
  /** Where a list of nodes with commas began in `out`. */
  let listStart = -1;
  const last = (back = 1): string => out.at(-back)?.trim() ?? "";
  for (let at = start; at < text.length; ) {
    TOKEN.lastIndex = at;
    const token = text[at] === "<" ? text.slice(at, htmlEnd(text, at)) : (TOKEN.exec(text)?.[0] ?? text[at]);
    at += token.length;
    const skipped = /^(\s|\/[/*]|#)/.test(token) || (inAttributes && token !== "]");
    const id = skipped ? undefined : idOf(token);
    if (id !== undefined && last() === "+" && last(2).startsWith("_")) {
      breaks = `${out.pop()?.replace("+", "")}${breaks}`;
      ids[ids.length - 1] += id;
    } else if (token === "," && !skipped && last().startsWith("_") && last(2) !== "=") {
      if (listStart < 0) listStart = out.length - (last(2) === ":" ? 3 : 1);
      out.push(" ;");
    } else if (!skipped) {
      if (listStart >= 0 && last() !== ";" && last() !== ":" && token !== ":") {
        out[listStart] = ` {${out[listStart]}`;
        out.push(" }");
        listStart = -1;
      }
      inAttributes = token === "[";
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
      work += 2 ** Math.max(0, depth - 1);
      if (work > MOST_WORK) throw new InputError("the subgraphs are nested too deeply", lineAt(text, at));
      // Only the defaults, such as `node [...]`, need their brackets.
      const bracket = token === "[" ? !KEYWORD.test(last()) : token === "]" && last() !== "[";
      const port = token === ":" || last() === ":";
      if (!bracket)
        out.push(`${breaks}${port ? "" : " "}${id === undefined ? token : `_${ids.push(id) - 1}`}`);
      if (!bracket) breaks = "";
    }
    if (/[\r\n]/.test(token)) breaks += "\n".repeat(lineAt(token, token.length) - 1);
  }
  const cutShort = depth > 0;
  if (cutShort) {
    // The last statement may be half of something else.
    while (out.length > 0 && !/[;{}]$/.test(last()))
      if (out.pop()?.includes("\n") && !/-[->]|=/.test(last())) break;
  }
  return { text: out.join("") + " }".repeat(Math.max(depth, 0)), ids, cutShort };
}
