// Writes every available graph's downloads under SITE/graphs. Usage: node scripts/build-assets.ts [SITE]
import { join } from "node:path";
import { buildAssets } from "../cli/graphs/assets.ts";
import { packageRoot } from "../cli/package-root.ts";
import { CATALOG } from "../core/catalog/catalog.ts";
import { InputError } from "../core/input-error.ts";

try {
  const { available, written } = buildAssets(process.argv[2] ?? join(packageRoot, "build", "site"), CATALOG);
  if (written > 0) console.error(`Wrote the downloads of ${written} graphs; the site has ${available}.`);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}
