import type { Gpu } from "../../gpu/device.ts";
import { GpuError } from "../../gpu/gpu-error.ts";
import type { Run } from "../../solve/run.ts";
import type { AntVariant } from "../settings.ts";

export async function runGpuColony(_run: Run, _variant: AntVariant, _gpu: Gpu): Promise<void> {
  throw new GpuError("unavailable", "the colony has no GPU kernels yet");
}
