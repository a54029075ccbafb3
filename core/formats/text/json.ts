import { InputError, messageOf } from "../../input-error.ts";
import { lineAt } from "./decode.ts";
import { quote } from "./wording.ts";

export type JsonObject = Readonly<Record<string, unknown>>;

const TOKEN = /\s+|\/\/.*|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"|'[^'\\\r\n]*'|[-+.\w]+|\S/gy;
const PLAIN = /^(?:".*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null)$/s;
const RESPELLED = new Map(
  Object.entries({
    "(": "[",
    ")": "]",
    True: "true",
    False: "false",
    None: "null",
    NaN: "null",
    Infinity: "null",
    "-Infinity": "null",
  }),
);

/**
 * Respells what Python prints and people type (NaN, single quotes, bare keys, tuples, trailing commas) as
 * JSON. It also finds the line of a fault, which `JSON.parse` does not tell on every engine.
 */
function repair(text: string): string {
  const out: string[] = [];
  const closers: string[] = [];
  let wanted: "value" | "key" | "colon" | "comma" = "value";
  for (const match of text.matchAll(TOKEN)) {
    if (/^\s|^\/\//.test(match[0])) continue;
    let token = RESPELLED.get(match[0]) ?? match[0];
    if (/^'.*'$/.test(token)) token = JSON.stringify(token.slice(1, -1));
    else if (wanted === "key" && /^[-\w]/.test(token)) token = `"${token}"`;

    if (token === closers.at(-1) && wanted !== "colon" && out.at(-1) !== ":") {
      if (out.at(-1) === ",") out.pop();
      closers.pop();
      wanted = "comma";
    } else if (wanted === "value" && (token === "[" || token === "{")) {
      closers.push(token === "[" ? "]" : "}");
      wanted = token === "[" ? "value" : "key";
    } else if (wanted === "value" && PLAIN.test(token)) wanted = "comma";
    else if (wanted === "key" && /^".*"$/s.test(token)) wanted = "colon";
    else if (wanted === "colon" && token === ":") wanted = "value";
    else if (wanted === "comma" && token === "," && closers.length > 0) {
      wanted = closers.at(-1) === "]" ? "value" : "key";
    } else throw new InputError(`the JSON is broken at ${quote(match[0])}`, lineAt(text, match.index));
    out.push(token);
  }
  if (closers.length > 0) throw new InputError("the JSON is cut short", lineAt(text, text.trimEnd().length));
  return out.join("");
}

/** Parses JSON, or throws an `InputError` that names the line. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return JSON.parse(repair(text));
    } catch (error) {
      throw error instanceof InputError ? error : new InputError(`the JSON is broken: ${messageOf(error)}`);
    }
  }
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value of the first of these keys, in any letter case, that the object has and `accepts` takes. */
export function pick(
  object: JsonObject,
  keys: readonly string[],
  accepts = (value: unknown): boolean => value != null,
): unknown {
  for (const key of keys) if (Object.hasOwn(object, key) && accepts(object[key])) return object[key];
  const own = Object.keys(object).find((key) => keys.includes(key.toLowerCase()) && accepts(object[key]));
  return own === undefined ? undefined : object[own];
}

/** A vertex's id as text. networkx writes tuples as arrays. */
export function idOf(value: unknown): string | undefined {
  const isPlain = (part: unknown): boolean => typeof part === "string" || typeof part === "number";
  if (isPlain(value)) return String(value);
  return Array.isArray(value) && value.flat(3).every(isPlain) ? JSON.stringify(value) : undefined;
}
