import lookAlikes from "unhomoglyph/data.json";
import { Refusal } from "./refusal.ts";

const MAX_NAME_LENGTH = 40;
const MAX_LABEL_LENGTH = 200;
/** Controls, direction marks, blanks that pass for letters, and what XML cannot hold. */
const INVISIBLE = /[\p{C}\p{Default_Ignorable_Code_Point}\u2800]/gu;

/** The name as it will be shown, or a refusal. */
export function cleanName(given: string): string {
  const name = given
    .normalize("NFC")
    .trim()
    .replace(/\p{Z}+/gu, " ");
  if (name.length > 2 * MAX_NAME_LENGTH || [...name].length > MAX_NAME_LENGTH) {
    throw new Refusal(422, `a name has at most ${MAX_NAME_LENGTH} characters`);
  }
  if (name.search(INVISIBLE) >= 0 || /\p{M}{5}/u.test(name)) {
    throw new Refusal(422, "a name cannot have control or invisible characters, or piles of accents");
  }
  if (!/[\p{L}\p{N}]/u.test(name)) throw new Refusal(422, "a name needs a letter or a digit");
  return name;
}

/** A self-reported algorithm or device as one short line. It is never worth refusing a result for. */
export function cleanLabel(given: string | undefined): string | null {
  return given?.slice(0, MAX_LABEL_LENGTH).replace(/\s+/g, " ").replace(INVISIBLE, "").trim() || null;
}

/** The skeleton of Unicode Technical Standard #39, without case or accents. */
function skeleton(text: string): string {
  const table: Record<string, string> = lookAlikes;
  const fold = (letters: string): string =>
    Array.from(letters.normalize("NFKD"), (letter) => table[letter] ?? letter).join("");
  return (
    fold(fold(text).toLowerCase())
      .toLowerCase()
      .replace(/[\u0300-\u036f]/g, "")
      // "I" passes for "l", so with case ignored "i" must too.
      .replaceAll("i", "l")
  );
}

/**
 * Two names are the same when they share a key. There are several, since what a letter looks like
 * depends on its case: Greek "ν" passes for "v", and its capital for "N".
 */
export function nameKeys(name: string): string[] {
  return [...new Set([name, name.toLowerCase(), name.toUpperCase()].map(skeleton))];
}
