import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generateGraph } from "../../../core/catalog/built-in.ts";
import { CATALOG, findByFingerprint, findInstance } from "../../../core/catalog/catalog.ts";
import { fingerprintOf } from "../../../core/graph/fingerprint.ts";

const builtIn = CATALOG.filter((entry) => entry.builtIn);

test("every generated graph has its catalog fingerprint", () => {
  expect(builtIn).toHaveLength(52);
  for (const entry of builtIn)
    expect(findByFingerprint(fingerprintOf(generateGraph(entry.name)))).toBe(entry);
});

test("names match in any letter case", () => {
  expect(findInstance("dsjc500.5")).toMatchObject({
    name: "DSJC500.5",
    family: "DSJC",
    bestKnown: 47,
    builtIn: false,
  });
  expect(findInstance("constructor")).toBeUndefined();
});

test("bounds agree with each other and have sources, and the gnp graphs have none", () => {
  for (const entry of CATALOG) {
    expect(entry.bestKnown === null).toBe(entry.family === "gnp");
    expect(entry.lowerBound ?? 0).toBeLessThanOrEqual(entry.bestKnown ?? 0);
    expect(entry.bestKnownSources.length > 0).toBe(entry.bestKnown !== null);
    expect(entry.lowerBoundSources.length > 0).toBe(entry.lowerBound !== null);
  }
});

test.runIf(process.env.CHROMANT_DIMACS)("the figures are those of the DIMACS folder's catalog", () => {
  const rows = readFileSync(join(process.env.CHROMANT_DIMACS, "catalog.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1);
  const own = CATALOG.filter(({ family }) => family !== "gnp").map((entry) => {
    const sources = [entry.bestKnownSources, entry.lowerBoundSources].map((names) => names.join(" + "));
    return [
      entry.name,
      entry.vertices,
      entry.edges,
      entry.bestKnown,
      entry.lowerBound,
      ...sources,
      entry.fingerprint,
    ].join();
  });
  expect(own.sort()).toEqual(rows.map((row) => row.slice(0, row.lastIndexOf(","))).sort());
});
