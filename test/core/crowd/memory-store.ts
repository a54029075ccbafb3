/** An outbox's store over a Map, which the test can look into. */
export function memoryStore(values = new Map()) {
  return {
    values,
    keys: async () => [...values.keys()],
    get: async (key) => values.get(key),
    set: async (key, value) => void values.set(key, structuredClone(value)),
    delete: async (key) => void values.delete(key),
  };
}
