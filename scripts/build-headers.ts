// Writes the headers that Cloudflare sends with the static site. Usage: node scripts/build-headers.ts [SITE]
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../cli/package-root.ts";
import { GRAPHS_PATH } from "../core/catalog/assets.ts";

const POLICY = [
  "default-src 'none'",
  // Lets the solver compile WebAssembly, and still forbids eval.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
];

// Graphs in text are given a type that Cloudflare compresses and a browser shows.
const asText = ["col", "mtx", "edges"].map(
  (format) => `${GRAPHS_PATH}/*.${format}\n  Content-Type: text/plain; charset=utf-8\n`,
);

const HEADERS = `/*
  Content-Security-Policy: ${POLICY.join("; ")}
  X-Content-Type-Options: nosniff
  Referrer-Policy: no-referrer
  Cross-Origin-Opener-Policy: same-origin
/assets/*
  Cache-Control: public, max-age=31536000, immutable
${GRAPHS_PATH}/*
  Access-Control-Allow-Origin: *
  Cache-Control: public, max-age=3600
${asText.join("")}`;

const site = process.argv[2] ?? join(packageRoot, "build", "site");
mkdirSync(site, { recursive: true });
writeFileSync(join(site, "_headers"), HEADERS);
