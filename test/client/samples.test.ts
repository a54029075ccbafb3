import { expect, test } from "vitest";
import { withSample } from "../../client/run/samples.ts";

test("a long run's chart stays small and keeps the moment of every fall", () => {
  let samples = [];
  for (let tick = 0; tick < 20_000; tick++) {
    samples = withSample(samples, {
      seconds: tick,
      colors: 99 - Math.floor(tick / 5001),
      conflicts: tick % 7,
    });
  }
  expect(samples.length).toBeLessThanOrEqual(600);
  const falls = samples.filter((sample, at) => sample.colors !== samples[at - 1]?.colors);
  expect(falls.map((sample) => sample.seconds)).toEqual([0, 5001, 10_002, 15_003]);
  expect(samples.at(-1).seconds).toBe(19_999);
});
