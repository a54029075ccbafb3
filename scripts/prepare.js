// npm runs this before it packs the project or installs it from git. It is JavaScript, since the
// machine's own Node may be the one to run it.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

// The outer command's settings would send these commands to the global folder, or leave tools out.
const outerSetting = /^npm_config_(global|location|prefix|omit|production|dry_run|json)$/i;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outerSetting.test(name)));

/**
 * Output goes to standard error, since `npm pack` prints the archive's name on standard output.
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  execSync(command, { env, stdio: ["ignore", 2, 2] });
}

// A global install from git comes here without the tools that build the package.
if (!existsSync("node_modules/assemblyscript")) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
  run("npm rebuild node esbuild");
}
run("npm run -s build:package");
