import { quote } from "../../text/wording.ts";
import type { Numbering } from "../edge-buffer.ts";

const NOT_ASCII = /[^ -~]/;
/** Short ids often differ by case alone on purpose, as in base 62. */
const SHORTEST_NAME = 3;

/** The spelling that looks the same on screen: composed accents and plain spaces. */
function visible(name: string): string {
  return NOT_ASCII.test(name) ? name.normalize("NFC").replaceAll("\u00a0", " ").trim() || name : name;
}

/** A name less its letter case, the width of its letters and a last period. */
function folded(name: string): string {
  const lower = (NOT_ASCII.test(name) ? name.normalize("NFKC") : name).toLowerCase();
  return lower.endsWith(".") ? lower.slice(0, -1) : lower;
}

/** Names in a table are typed by people. Those that look the same are merged; those that nearly do get a warning. */
export function numberByNames(ids: readonly string[], warnings: Set<string>): Numbering {
  let names = ids;
  let places: Uint32Array | undefined;
  if (ids.some((id) => NOT_ASCII.test(id))) {
    const vertexOf = new Map<string, number>();
    places = Uint32Array.from(ids, (id) => {
      const name = visible(id);
      if (!vertexOf.has(name)) vertexOf.set(name, vertexOf.size);
      return vertexOf.get(name) ?? 0;
    });
    names = [...vertexOf.keys()];
  }
  // Only a name that folding changes can be the twin of another.
  const changed = new Map<string, string>();
  for (const name of names)
    if (name.length >= SHORTEST_NAME && folded(name) !== name) changed.set(folded(name), name);
  const twin =
    changed.size > 0 ? names.find((name) => (changed.get(folded(name)) ?? name) !== name) : undefined;
  if (twin !== undefined) {
    warnings.add(
      `${quote(twin)} and ${quote(changed.get(folded(twin)) ?? "")} are two vertices; if they are one, spell them alike`,
    );
  }
  return { vertices: names.length, places, names };
}
