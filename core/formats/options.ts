import { InputError } from "../input-error.ts";
import { quote } from "./text/wording.ts";

/** Refuses a value that is not among the choices; callers in plain JavaScript can pass anything. */
export function checkChoice(what: string, value: unknown, choices: readonly unknown[]): void {
  if (choices.includes(value)) return;
  const listed = choices.filter((choice) => choice !== undefined).join(", ");
  throw new InputError(`${what} must be one of ${listed}, not ${quote(String(value))}`);
}
