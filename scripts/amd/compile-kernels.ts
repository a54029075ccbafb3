// Run by ../amd-stats.ts, under a driver that prints each kernel's figures to standard error as it compiles it.

import { writeSync } from "node:fs";
import { figure } from "../../core/counted.ts";
import { graphFromEdges } from "../../core/graph/builder.ts";
import { openGpu } from "../../core/run/gpu/device.ts";
import { compileUpdate, compileWalk } from "../../core/solvers/ants/gpu/programs.ts";
import { antSettings } from "../../core/solvers/ants/settings.ts";
import { forageMatrix } from "../../core/solvers/forage/cpu/kernels.ts";
import { Swarm } from "../../core/solvers/forage/gpu/swarm.ts";
import { searchProgram } from "../../core/solvers/local-search/gpu/program.ts";
import { nodePlatform } from "../../library/platform/node/node-platform.ts";

const gpu = await openGpu(nodePlatform);
if (gpu.software) throw new Error(`WebGPU opened ${gpu.name}, not the Radeon driver`);
let subject = "";
// One at a time, so that each kernel's figures follow its title.
gpu.device.createComputePipelineAsync = async (descriptor) => {
  writeSync(2, `KERNEL \`${descriptor.label}\`, ${subject}\n`);
  return gpu.device.createComputePipeline(descriptor);
};

for (const [vertices, lanes] of [
  [2000, 16],
  [4000, 16],
  [4000, 32],
  [6000, 32],
  [6000, 64],
]) {
  subject = `${figure(vertices)} vertices, ${lanes} lanes`;
  const swarm = new Swarm(gpu, forageMatrix(graphFromEdges(vertices, [])), 1);
  await swarm.load();
  await swarm.useLanes(lanes);
}
for (const lanes of [64, 256]) {
  subject = `1,000 vertices, ${lanes} lanes`;
  await searchProgram(gpu, 1000, 84, lanes);
}
subject = "`aco-paper`, 1,000 vertices, 64 lanes";
await compileWalk(gpu, 1000, antSettings(1000, "aco-paper"), 64);
subject = "`aco`, 4,000 vertices, 64 lanes";
await compileWalk(gpu, 4000, antSettings(4000, "aco"), 64);
subject = "`aco`, 4,000 vertices";
await compileUpdate(gpu, 4000, antSettings(4000, "aco"));
gpu.close();
