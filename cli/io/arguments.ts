import { InvalidArgumentError } from "commander";

/** Parses an option's value as a finite number. */
export function anyNumber(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (!Number.isFinite(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

/** Parses an option's value as a number above 0. */
export function positiveNumber(text: string): number {
  const value = anyNumber(text);
  if (value <= 0) throw new InvalidArgumentError("It must be above 0.");
  return value;
}

/** Parses an option's value as a whole number from 0. */
export function wholeNumber(text: string): number {
  const value = anyNumber(text);
  if (!Number.isSafeInteger(value) || value < 0) {
    throw new InvalidArgumentError("It must be a whole number from 0.");
  }
  return value;
}

/** Parses an option's value as a whole number from 1. */
export function countingNumber(text: string): number {
  const value = anyNumber(text);
  if (!Number.isSafeInteger(value) || value < 1) {
    throw new InvalidArgumentError("It must be a whole number from 1.");
  }
  return value;
}
