import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { verify } from "../../../core/coloring/verify.ts";
import { readColoring } from "../../../core/formats/read-coloring.ts";
import { readGraph } from "../../../core/formats/read-graph.ts";

const { CHROMANT_SAMPLES: samples, CHROMANT_DIMACS: dimacs } = process.env;
const table = (...path) => Papa.parse(readFileSync(join(...path), "utf8").trim(), { header: true }).data;

test.runIf(samples)("the sample graphs have the sizes of their index", () => {
  const rows = table(samples, "graphs", "index.tsv");
  const found = rows.map(({ file }) => {
    const { graph, selfLoops } = readGraph(readFileSync(join(samples, "graphs", file)));
    return `${file} ${graph.vertices} ${graph.edges} ${selfLoops}`;
  });
  expect(found).toEqual(rows.map((row) => `${row.file} ${row.vertices} ${row.edges} ${row.self_loops}`));
});

test.runIf(samples && dimacs)("the sample colorings have the colors and conflicts of their index", () => {
  const rows = table(samples, "colorings", "index.tsv");
  const files = new Map(table(dimacs, "catalog.csv").map(({ name, file }) => [name, file]));
  const found = rows.map((row) => {
    const { graph } = readGraph(readFileSync(join(dimacs, files.get(row.graph))));
    const { coloring } = readColoring(readFileSync(join(samples, "colorings", row.file)), graph);
    const { colors, conflicts } = verify(graph, coloring);
    return `${row.file} ${colors} ${conflicts}`;
  });
  expect(found).toEqual(rows.map((row) => `${row.file} ${row.colors} ${row.conflicts}`));
});
