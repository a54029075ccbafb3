// Local KV is instant and has no limits. This wrapper gives it production's worst behavior.
const STALE_MS = 60_000;

function initial() {
  return {
    reads: 0,
    writes: 0,
    lists: 0,
    /** Writes that came within a second of the last one to their key. */
    tooSoon: 0,
    /** The daily quota. */
    writesLeft: Infinity,
    /** Run before and after a write lands; they may throw or hang. */
    beforePut: async (_key: string): Promise<void> => {},
    afterPut: async (_key: string): Promise<void> => {},
    failReads: false,
    writtenAt: new Map<string, number>(),
    firstWrittenAt: new Map<string, number>(),
  };
}

export const kv = initial();

export function resetKv() {
  Object.assign(kv, initial());
}

export function strictKv(real: KVNamespace) {
  const shows = (key: string) => Date.now() - (kv.firstWrittenAt.get(key) ?? 0) >= STALE_MS;
  return {
    async put(key: string, value: string) {
      kv.writes++;
      await kv.beforePut(key);
      if (kv.writesLeft-- <= 0) throw new Error("KV put() limit exceeded for the day.");
      if (Date.now() - (kv.writtenAt.get(key) ?? 0) < 1000) {
        kv.tooSoon++;
        throw new Error("KV PUT failed: 429 Too Many Requests");
      }
      kv.writtenAt.set(key, Date.now());
      if (!kv.firstWrittenAt.has(key)) kv.firstWrittenAt.set(key, Date.now());
      const before = await real.get(key);
      if (before !== null && before !== value) throw new Error(`${key} must never change`);
      await real.put(key, value);
      await kv.afterPut(key);
    },
    async get(key: string) {
      kv.reads++;
      if (kv.failReads) throw new Error("KV GET failed: 500 Internal Server Error");
      return shows(key) ? real.get(key) : null;
    },
    async list(options: KVNamespaceListOptions) {
      kv.lists++;
      const page = await real.list(options);
      return { ...page, keys: page.keys.filter(({ name }) => shows(name)) };
    },
  } as unknown as KVNamespace;
}
