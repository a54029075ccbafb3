import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";
import { startTestServer } from "../support/server.ts";
import { isShown } from "./examples.ts";

const ROOT = resolve(".");
const SERVER_IN_DOCS = "http://127.0.0.1:8787";
const OPERATOR_SECRET = "a secret for the examples, long enough to be taken";
const NEEDS_SERVER = /127\.0\.0\.1:8787|\b(submit|contribute|rename|mirror|operator)\b/;
const LEAVES_MACHINE = /graphs fetch|https?:\/\/(?!127\.0\.0\.1:8787)/;

/** Only the npm scripts that keep to the scratch folder can be run, so an unmarked `npm run deploy` deploys nothing. */
const PRELUDE = `
set -o pipefail
chromant() { node "$ROOT/dist/chromant.js" "$@"; }
curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
unmarked() { echo 'this cannot run in a test: mark it "not run"'; return 127; }
npx() { if [ "$1" = chromant ]; then "$@"; else unmarked; fi; }
npm() {
  case "$*" in
    "run -s cli -- "*) chromant "\${@:5}" ;;
    "run operator -- "*) node "$ROOT/scripts/operator.ts" "\${@:4}" ;;
    *) unmarked ;;
  esac
}
`;

/**
 * Runs a page's examples in order, in one shell, as a user with an empty folder and an empty board of their own.
 * Gives those that fail or print something else than the page shows.
 */
export async function failuresOf(examples) {
  const remote = examples.filter(({ code }) => LEAVES_MACHINE.test(code));
  if (remote.length > 0)
    return remote.map(({ code }) => ({ code, output: 'it needs a network: mark it "not run"' }));

  const folder = mkdtempSync(join(tmpdir(), "chromant-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/chromant"));
  const server = examples.some(({ code }) => NEEDS_SERVER.test(code))
    ? await startTestServer({ operatorSecret: OPERATOR_SECRET })
    : undefined;
  onTestFinished(() => server?.stop());
  // With no server this is no address, so that nothing can reach a board that happens to run on this machine.
  const address = server?.url ?? "none";

  const steps = examples.map(({ language, code }, at) => {
    const local = code.replaceAll(SERVER_IN_DOCS, address);
    if (language !== "sh") writeFileSync(join(folder, `.${at}.m${language}`), local);
    const command = language === "sh" ? local : `node .${at}.m${language}`;
    return `{\n${command}\n} >"$HOME/.${at}.out" 2>&1\necho $? >"$HOME/.${at}.status"`;
  });
  const PATH = `${dirname(process.execPath)}:${process.env.PATH}`;
  // npm names the folder that it was called in as INIT_CWD, and the scripts take paths from there.
  const home = {
    HOME: folder,
    INIT_CWD: folder,
    XDG_DATA_HOME: folder,
    CHROMANT_GRAPHS: join(folder, "graphs"),
  };
  const board = { CHROMANT_SERVER: address, CHROMANT_TOKEN: undefined, OPERATOR_SECRET };
  const env = { ...process.env, FORCE_COLOR: undefined, PATH, ROOT, ...home, ...board };
  const shell = spawn("bash", ["-c", PRELUDE + steps.join("\n")], {
    cwd: folder,
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
  onTestFinished(() => void shell.kill());
  await once(shell, "close");

  return examples.flatMap(({ code, shown }, at) => {
    const [output, status] = ["out", "status"].map((kind) =>
      readFileSync(join(folder, `.${at}.${kind}`), "utf8"),
    );
    const shouldFail = /^\s*(error|invalid):/.test(shown[0] ?? "");
    const isRight = (Number(status) !== 0) === shouldFail && isShown(output, shown);
    return isRight ? [] : [{ code, shown, status: Number(status), output: output.slice(0, 1000) }];
  });
}
