import { expect, test } from "vitest";
import { canonicalize } from "../../../core/coloring/coloring.ts";
import { partitionDistance } from "../../../core/coloring/partition-distance.ts";
import { verify } from "../../../core/coloring/verify.ts";
import { complete, cycle } from "../../support/small-graphs.ts";

test("counts distinct colors, not the highest", () => {
  expect(verify(cycle(4), [0, 7, 0, 7])).toEqual({ valid: true, colors: 2, conflicts: 0 });
});

test("keeps colors apart that differ only past 32 bits", () => {
  expect(verify(complete(2), [1, 2 ** 32 + 1]).valid).toBe(true);
});

test("counts each conflicting edge once and names the first", () => {
  expect(verify(complete(4), [5, 1, 1, 1])).toEqual({
    valid: false,
    colors: 2,
    conflicts: 3,
    conflict: [1, 2],
  });
});

test.each([
  [[0, 1], "has 2 entries, but the graph has 3 vertices"],
  [[0, 1, -1], "coloring[2] is -1"],
  [[0, 1.5, 2], "coloring[1] is 1.5"],
  [[Number.NaN, 1, 2], "coloring[0] is NaN"],
])("refuses %j", (coloring, message) => {
  expect(() => verify(complete(3), coloring)).toThrow(message);
});

test("relabelled copies are one coloring", () => {
  expect([...canonicalize([9, 4, 9, 0]).coloring]).toEqual([0, 1, 0, 2]);
  expect(partitionDistance([0, 0, 1, 1, 2], [2, 2, 0, 0, 1], 3)).toBe(0);
  expect(partitionDistance([0, 0, 0, 1, 1], [1, 1, 0, 0, 0], 2)).toBe(1);
});
