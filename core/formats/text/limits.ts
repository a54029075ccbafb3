import { counted, figure } from "../../counted.ts";
import { InputError } from "../../input-error.ts";

/** The bytes in one MiB. */
export const MEBIBYTE = 2 ** 20;
/** No file may be larger than this, packed or unpacked. */
export const MAX_FILE_BYTES = 1024 * MEBIBYTE;
/** The limit for the formats that are read as one string. */
export const MAX_STRING_BYTES = 256 * MEBIBYTE;

/** Spells a size as "256 MiB", or as a count of bytes if that would not be exact. */
export function sizeText(bytes: number): string {
  return bytes % MEBIBYTE === 0 ? `${figure(bytes / MEBIBYTE)} MiB` : counted(bytes, "byte");
}

/** Refuses `what` if it is larger than `limit`. */
export function checkBytes(bytes: number, limit: number, what = "the file"): void {
  if (bytes <= limit) return;
  throw new InputError(`${what} has ${counted(bytes, "byte")}, past the limit of ${sizeText(limit)}`);
}
