import { afterEach, beforeEach, expect, vi } from "vitest";
import { emptyDeployment } from "./api.ts";
import { kv } from "./strict-kv.ts";

// The Worker logs every failure that these tests cause on purpose.
beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));
beforeEach(emptyDeployment);
afterEach(() => expect(kv.tooSoon, "writes to one key within a second").toBe(0));
