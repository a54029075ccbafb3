#!/usr/bin/env node
import { CommanderError } from "commander";
import { ApiError } from "../core/api/api-error.ts";
import { InputError, messageOf } from "../core/input-error.ts";
import { EXIT } from "./exit-status.ts";
import { note } from "./io/status-line.ts";
import { chromantProgram } from "./program.ts";

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const expected = error instanceof InputError || error instanceof ApiError;
  const isFault = !expected && error instanceof Error && !("syscall" in error);
  note(`error: ${isFault ? error.stack : messageOf(error)}`);
  return expected && !(error instanceof ApiError && error.temporary) ? EXIT.badInput : EXIT.failed;
}

// A reader that has seen enough, such as `head`, closes the pipe: that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exitCode = statusFor(error);
  process.exit();
});
process.stderr.on("error", () => {});

try {
  await chromantProgram().parseAsync();
} catch (error) {
  process.exitCode = statusFor(error);
}
