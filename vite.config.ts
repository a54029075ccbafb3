import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const site = fileURLToPath(new URL("build/site", import.meta.url));

export default defineConfig({
  root: fileURLToPath(new URL("client", import.meta.url)),
  worker: { format: "es" },
  build: {
    outDir: site,
    // The graphs share this folder, so only the page's own old files are removed.
    emptyOutDir: false,
    // The content security policy allows no fonts or scripts as data: URLs.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
  },
  plugins: [
    {
      name: "remove-old-page",
      apply: "build",
      renderStart: ({ dir = site }) => rmSync(`${dir}/assets`, { recursive: true, force: true }),
    },
  ],
});
