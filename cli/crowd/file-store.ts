import { randomUUID } from "node:crypto";
import { mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { OutboxStore } from "../../core/crowd/outbox.ts";

const ENDING = ".json";

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** One JSON file for each key, which only this user can read. A file is whole or absent, even after a crash. */
export function fileStore(folder: string): OutboxStore {
  const pathOf = (key: string): string => join(folder, key + ENDING);
  return {
    async keys() {
      const names = (await readdir(folder).catch(unlessMissing)) ?? [];
      return names.filter((name) => name.endsWith(ENDING)).map((name) => name.slice(0, -ENDING.length));
    },
    async get(key) {
      const text = await readFile(pathOf(key), "utf8").catch(unlessMissing);
      try {
        return text && JSON.parse(text);
      } catch {
        throw new Error(`${pathOf(key)} is damaged`);
      }
    },
    async set(key, value) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      const draft = join(folder, `${randomUUID()}.tmp`);
      const file = await open(draft, "wx", 0o600);
      try {
        await file.writeFile(`${JSON.stringify(value)}\n`);
        await file.sync().finally(() => file.close());
        await rename(draft, pathOf(key));
      } finally {
        await file.close();
        await rm(draft, { force: true });
      }
    },
    delete: (key) => rm(pathOf(key), { force: true }),
  };
}
