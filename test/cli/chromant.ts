import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished, vi } from "vitest";

const PRETEND_TERMINAL = "data:text/javascript,process.stderr.isTTY=true";

/** A user with an empty home and working folder, who runs the built command. */
export function newUser() {
  const folder = mkdtempSync(join(tmpdir(), "chromant-cli-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const home = {
    HOME: folder,
    XDG_DATA_HOME: folder,
    CHROMANT_GRAPHS: join(folder, "graphs"),
    TERM: "xterm",
  };

  function start(line, { input = "", terminal = false, env = {} } = {}) {
    const command = [resolve("dist/chromant.js"), ...line.split(" ").filter(Boolean)];
    const child = spawn(process.execPath, terminal ? ["--import", PRETEND_TERMINAL, ...command] : command, {
      cwd: folder,
      env: { ...process.env, CHROMANT_SERVER: undefined, CHROMANT_TOKEN: undefined, ...home, ...env },
    });
    onTestFinished(() => void child.kill("SIGKILL"));
    const seen = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => (seen[stream] += text));
    }
    child.stdin.on("error", () => {}).end(input);
    const ended = once(child, "close").then(([status]) => ({ status, ...seen }));
    return { child, seen, ended };
  }

  return {
    folder,
    start,
    run: (line, options) => start(line, options).ended,
    async json(line, options) {
      const { status, stdout, stderr } = await start(`${line} --json`, options).ended;
      if (!stdout) throw new Error(`status ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: (name) => readFileSync(join(folder, name)),
  };
}

/** Waits until the condition holds. The limit only catches a hang. */
export function until(condition) {
  return vi.waitUntil(condition, { timeout: 60_000, interval: 50 });
}
