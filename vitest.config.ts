import { defineConfig } from "vitest/config";

// Keeps wrangler, and every server that a test starts, off the network.
Object.assign(process.env, {
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
  WRANGLER_HIDE_BANNER: "true",
});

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
      "test/worker/vitest.config.*",
      { test: { ...patient, name: "browser", include: ["test/client/**/*.test.{ts,tsx}"] } },
    ],
  },
});
