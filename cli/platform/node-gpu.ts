// Dawn crashes the process when this object is collected, so it lives as long as the module.
let dawn: GPU | undefined;

export async function nodeGpu(): Promise<GPU> {
  const { create, globals } = await import("webgpu");
  Object.assign(globalThis, globals);
  dawn ??= create([]) as GPU;
  return dawn;
}
