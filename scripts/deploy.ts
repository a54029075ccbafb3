// `npm run deploy`: fetches the graphs, builds, and hands over to `wrangler deploy` with any arguments.
// With --dry-run it needs no network: it takes the graphs that are installed, and uploads nothing.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { packageRoot } from "../cli/package-root.ts";
import { QUIET_WRANGLER } from "./server/quiet-wrangler.ts";

const flags = process.argv.slice(2);
const npm = process.env.npm_execpath;

function step(what: string, script: string, ...args: string[]): void {
  console.error(`${what}…`);
  const env = { ...process.env, ...QUIET_WRANGLER };
  const { status } = spawnSync(process.execPath, [script, ...args], {
    cwd: packageRoot,
    env,
    stdio: "inherit",
  });
  if (status === 0) return;
  console.error(`error: stopped at this step: ${what}`);
  process.exit(status ?? 1);
}

if (!npm) {
  console.error('error: run this as "npm run deploy"');
  process.exit(2);
}
step("Building the command", npm, "run", "-s", "build:package");
// npm keeps the flag for itself when the "--" before it is forgotten, which must not end in a real deploy.
if (process.env.npm_config_dry_run === "true" && !flags.includes("--dry-run")) flags.push("--dry-run");
const dryRun = flags.includes("--dry-run");
if (!dryRun) step("Fetching the graphs that are missing", "dist/chromant.js", "graphs", "fetch");
step("Building the site", npm, "run", "-s", "build:site");
const wrangler = join("node_modules", "wrangler", "bin", "wrangler.js");
step(dryRun ? "Checking the deployment" : "Deploying", wrangler, "deploy", ...flags);
