import { defineConfig } from "vitest/config";
import { QUIET_WRANGLER } from "./scripts/server/quiet-wrangler.ts";

// Keeps wrangler, and every server that a test starts, off the network.
Object.assign(process.env, QUIET_WRANGLER);

// Timeouts only catch hangs: a software GPU on a busy machine is slow.
const patient = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of the machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          ...patient,
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: ["test/{worker,client,firefox}/**"],
          // Dawn is a native addon, and reads the environment of its process.
          pool: "forks",
        },
      },
      "test/worker/vitest.config.ts",
      { test: { ...patient, name: "browser", include: ["test/client/**/*.test.{ts,tsx}"] } },
    ],
  },
});
