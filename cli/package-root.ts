import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The folder of package.json. This module is one level below it, both in cli/ and bundled in dist/. */
export const packageRoot: string = fileURLToPath(new URL("..", import.meta.url));

/** Whether this is a clone of the repository, with the server in it, and not an installed package. */
export const isCheckout: boolean = existsSync(join(packageRoot, "wrangler.toml"));
