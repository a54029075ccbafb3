import { afterEach, beforeEach, expect, vi } from "vitest";
import { Random } from "../../../core/random.ts";
import { emptyDeployment } from "./api.ts";
import { kv } from "./strict-kv.ts";

// The Worker logs every failure that these tests cause on purpose.
beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));
// The objects report their costs after a random amount of use, and a test that counts rows must not depend on chance.
beforeEach(() => {
  const random = new Random(1);
  vi.spyOn(Math, "random").mockImplementation(() => random.fraction());
});
beforeEach(emptyDeployment);
afterEach(() => expect(kv.tooSoon, "writes to one key within a second").toBe(0));
