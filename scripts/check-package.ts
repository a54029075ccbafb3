// Installs the package outside the checkout and uses it as a command, from Node and from a Vite app.
// With --git it also installs the last commit from a git URL, into a project and globally.
import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../package.json" with { type: "json" };
import { showInViteApp } from "./package/in-vite-app.ts";
import { runAsUser } from "./package/user-shell.ts";

const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];
const LIBRARY_OUTCOME = {
  threads: { valid: true, backend: "cpu" },
  search: { valid: true, backend: "cpu" },
  gpu: { valid: true, backend: "gpu" },
  named: { colors: 3, names: ["ann", "bob", "cy"] },
  refuses: true,
  warnings: [],
};
const scratch = mkdtempSync(join(tmpdir(), "chromant-package-"));

function projectWith(name: string, source: string): string {
  const folder = join(scratch, name);
  cpSync("test/package/consumer", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  runAsUser(folder, "npm", ...INSTALL, source);
  return folder;
}

function checkCommand(label: string, command: string): void {
  const chromant = (line: string): string => runAsUser(scratch, command, ...line.split(" "));
  assert.equal(chromant("--version"), manifest.version);
  assert.equal(JSON.parse(chromant("solve queen7_7 --threads 2 --target 7 -o best.sol --json")).colors, 7);
  assert.equal(chromant("verify queen7_7 best.sol"), "valid: 7 colors");
  const ants = "solve myciel4 --algorithm aco-paper --iterations 2 --json --backend";
  for (const backend of ["cpu", "gpu"])
    assert.equal(JSON.parse(chromant(`${ants} ${backend}`)).backend, backend);
  console.log(`ok: the command, installed ${label}`);
}

function checkLibraryInNode(folder: string): void {
  runAsUser(folder, process.execPath, resolve("node_modules/typescript/bin/tsc"));
  const script = 'console.log(JSON.stringify(await (await import("./out/use-library.js")).useLibrary()))';
  assert.deepEqual(
    JSON.parse(runAsUser(folder, "node", "--input-type=module", "-e", script)),
    LIBRARY_OUTCOME,
  );
  console.log("ok: the library and its types, in Node");
}

try {
  console.log(`The user's Node is ${runAsUser(scratch, "node", "--version")}`);
  const archive = runAsUser(".", "npm", "pack", "--silent", "--pack-destination", scratch);
  const packed = projectWith("packed", join(scratch, archive));
  const shipped = readdirSync(join(packed, "node_modules/chromant"));
  assert.deepEqual(shipped.filter((name) => name !== "README.md").sort(), [
    "LICENSE",
    "dist",
    "package.json",
  ]);
  const tooling = readdirSync(join(packed, "node_modules")).filter((name) =>
    /wrangler|workerd|hono|vite|^node$/.test(name),
  );
  assert.deepEqual(tooling, []);
  checkCommand("from npm pack", join(packed, "node_modules/.bin/chromant"));
  checkLibraryInNode(packed);
  assert.deepEqual(await showInViteApp(packed), { dev: LIBRARY_OUTCOME, built: LIBRARY_OUTCOME });
  console.log("ok: the library in a Vite app, served and built");

  if (process.argv.includes("--git")) {
    const url = `git+${pathToFileURL(".").href.replace(/\/$/, "")}`;
    const fromGit = projectWith("from-git", url);
    checkCommand("from a git URL", join(fromGit, "node_modules/.bin/chromant"));
    checkLibraryInNode(fromGit);
    const prefix = join(scratch, "global");
    mkdirSync(prefix);
    runAsUser(scratch, "npm", ...INSTALL, "--global", "--install-links", "--prefix", prefix, url);
    checkCommand("globally from a git URL", join(prefix, "bin/chromant"));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
