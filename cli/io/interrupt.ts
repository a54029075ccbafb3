import { constants } from "node:os";

/** npm passes Ctrl-C on to a script that the terminal has already sent it to, so one press can come twice. */
const SAME_PRESS_MS = 500;

/** Aborts on Ctrl-C or SIGTERM, so that the command can hand over what it has. A second one ends the process. */
export function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of ["SIGINT", "SIGTERM"] as const) {
    process.on(name, () => {
      firstAt ??= performance.now();
      if (performance.now() - firstAt > SAME_PRESS_MS) process.exit(128 + constants.signals[name]);
      controller.abort();
    });
  }
  return controller.signal;
}
