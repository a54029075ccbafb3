import { defineConfig } from "vitest/config";

// Apart from `npm test`, because npm cannot install Firefox.
export default defineConfig({ test: { name: "firefox", dir: import.meta.dirname, hookTimeout: 400_000 } });
