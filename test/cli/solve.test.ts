import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateGraph } from "../../core/catalog/built-in.ts";
import { verify } from "../../core/coloring/verify.ts";
import { newUser, until } from "./chromant.ts";

const PEOPLE = "source,target\nAnn Lee,Bob\nBob,Cy\nCy,Ann Lee\nCy,Di\n";

test("--json has the contract's fields, and a pipe sees no progress", async () => {
  const { status, stdout, stderr } = await newUser().run(
    "solve queen6_6 --target 7 --seed 5 --threads 2 --json",
  );
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({
    colors: 7,
    algorithm: "auto",
    backend: "cpu",
    seed: 5,
    seconds: expect.any(Number),
  });
  expect(verify(generateGraph("queen6_6"), result.coloring)).toMatchObject({ valid: true, colors: 7 });
  expect([status, stderr]).toEqual([0, ""]);
});

test("the ants' flags reach the GPU, and a seed repeats the run", async () => {
  const user = newUser();
  const ants =
    "--ants 2 --iterations 2 --selection trial --lanes 1 --alpha 1 --beta 2 --rho 0.4 --deposit 2 --trials 3";
  const line = `solve queen5_5 --algorithm aco-paper --backend gpu --seed 9 ${ants}`;
  const first = await user.json(line);
  expect(first.backend).toBe("gpu");
  expect((await user.json(line)).coloring).toEqual(first.coloring);
});

test("a missed target ends with 1 and still gives the coloring", async () => {
  const { status, stdout, stderr } = await newUser().run("solve myciel3 --algorithm dsatur --target 3");
  expect(stdout.trim().split("\n")).toHaveLength(11);
  expect(stderr).toContain("missed the target of 3");
  expect(status).toBe(1);
});

test("an empty graph needs no colors", async () => {
  expect(await newUser().json("solve -", { input: "p edge 0 0\n" })).toMatchObject({
    colors: 0,
    coloring: [],
  });
});

test.each(["out.sol", "out.csv", "out.json", "out.classes.gz"])("%s is read back by verify", async (name) => {
  const user = newUser();
  user.write("people.csv", PEOPLE);
  expect((await user.run(`solve people.csv --output ${name}`)).stdout).toMatch(/^3 colors, proved optimal/);
  expect(await user.json(`verify people.csv ${name}`)).toEqual({ valid: true, colors: 3, conflicts: 0 });
  if (!name.endsWith(".gz")) expect(user.read(name).toString()).toContain("Ann Lee");
});

test.each([
  ["missing/out.sol", /no such file or directory/],
  ["folder", /it is a folder/],
  ["g.col/out.sol", /not a directory/],
  ["./g.col", /the graph's own file/],
])("--output %s is refused before the graph is even read", async (path, cause) => {
  const user = newUser();
  user.write("g.col", "e 1 x\n");
  mkdirSync(join(user.folder, "folder"));
  expect(await user.run(`solve g.col --output ${path}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(cause),
  });
  expect(user.read("g.col").toString()).toBe("e 1 x\n");
});

test.runIf(existsSync("/dev/full"))("a full disk sends the coloring to standard output", async () => {
  const { status, stdout, stderr } = await newUser().run("solve myciel3 --algorithm rlf --output /dev/full");
  expect(stderr).toContain("no space left");
  expect(stdout.trim().split("\n")).toHaveLength(11);
  expect(status).toBe(3);
});

test("a terminal sees progress, and Ctrl-C prints the best coloring so far", async () => {
  const { child, seen, ended } = newUser().start("solve gnp500.5 --time 1000 --threads 1 --json", {
    terminal: true,
  });
  await until(() => /s \| \d+ colors/.test(seen.stderr));
  // Under npm one press arrives twice.
  child.kill("SIGINT");
  child.kill("SIGINT");
  const { status, stdout } = await ended;
  const { colors, coloring } = JSON.parse(stdout);
  expect(verify(generateGraph("gnp500.5"), coloring)).toMatchObject({ valid: true, colors });
  expect(colors).toBeLessThan(80);
  expect(status).toBe(0);
});

test("a reader that closes the pipe early causes no error", async () => {
  const { child, ended } = newUser().start("convert gnp1000.5");
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test("bench large measures whole commands at two sizes", async () => {
  const { rows } = await newUser().json("bench large --vertices 40 --edges 20");
  expect(rows.map((row) => `${row.vertices} ${row.algorithm}`)).toEqual([
    "10 dsatur",
    "10 auto",
    "40 dsatur",
    "40 auto",
  ]);
  for (const row of rows) expect(row.peakMegabytes).toBeGreaterThan(10);
});
