import { expect, test } from "vitest";
import { settingsFrom } from "../../client/run/settings.ts";

test("empty fields take their defaults, and a decimal comma is understood", () => {
  expect(
    settingsFrom({ algorithm: "aco", ants: " 12 ", alpha: "1,5", rho: "0,125", seed: "", beta: "0" }),
  ).toEqual({
    algorithm: "aco",
    ants: 12,
    alpha: 1.5,
    rho: 0.125,
    beta: 0,
  });
});

test.each([
  [{ ants: "many" }, 'ants must be a number, not "many"'],
  [{ iterations: "1,000" }, 'iterations must be a number, not "1,000"'],
  [{ rho: "2" }, /rho must be .* not 2/],
  [{ lanes: "3" }, /lanes must be a power of two/],
  [{ time: "-1" }, /time must be/],
])("%o is refused with its cause", (fields, message) => {
  expect(() => settingsFrom(fields)).toThrow(message);
});
