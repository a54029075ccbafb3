import { InputError } from "../../core/input-error.ts";

/** Shows a mistake of the user's as one line, with exit status 2. */
export async function runScript(main: () => Promise<unknown>): Promise<void> {
  try {
    await main();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`error: ${error.message}`);
    process.exit(2);
  }
}
