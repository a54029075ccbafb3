import { expect, test } from "vitest";
import { arrange } from "../../client/board/board-view.ts";

const instances = [
  { name: "DSJC1000.5", family: "DSJC", best: 90, bestKnown: 82, available: false },
  { name: "queen10_10", family: "queen", best: 11, bestKnown: 11, record: { contributor: "Test One" } },
  { name: "queen9_9", family: "queen", best: null, bestKnown: 10, available: true },
  { name: "DSJC500.5", family: "DSJC", best: 46, bestKnown: 47, available: false },
];
const names = (view) => arrange(instances, view).map((group) => group.instances.map(({ name }) => name));

test("families that can be run come first, with names in their natural order", () => {
  const byFamily = [
    ["queen9_9", "queen10_10"],
    ["DSJC500.5", "DSJC1000.5"],
  ];
  expect(names({})).toEqual(byFamily);
  expect(names({ sort: "constructor" })).toEqual(byFamily);
});

test("blanks sort last in both directions", () => {
  expect(names({ sort: "gap" })).toEqual([["DSJC500.5", "queen10_10", "DSJC1000.5", "queen9_9"]]);
  expect(names({ sort: "-gap" })).toEqual([["DSJC1000.5", "queen10_10", "DSJC500.5", "queen9_9"]]);
});

test("a search matches every word, in any case, in names and record holders", () => {
  expect(names({ q: " dsjc 500" })).toEqual([["DSJC500.5"]]);
  expect(names({ q: "test one" })).toEqual([["queen10_10"]]);
  expect(names({ q: "queen", family: "DSJC" })).toEqual([]);
});
