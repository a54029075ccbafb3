import type { Gpu } from "../../gpu/device.ts";
import { GpuError } from "../../gpu/gpu-error.ts";
import { fastestLanes, measureRate } from "../../gpu/lanes.ts";
import type { Run } from "../../solve/run.ts";
import { randomGreedy } from "../recolor.ts";
import { Breeder } from "./breeder.ts";
import { DevicePopulation } from "./device-population.ts";
import { MAX_MOVES, MOVE_OVERHEAD, tableBytes } from "./layout.ts";
import { searchProgram } from "./program.ts";
import { selfTest } from "./self-test.ts";

const LANE_CHOICES = [1, 4, 16, 32, 64, 128, 256];
const MOST_INDIVIDUALS = 256;
/** The first colors that a search tries are too easy to time; it spends its life near this share of them. */
const TIMED_SHARE_OF_COLORS = 0.8;
const MOST_TIMED_MOVES = 2 ** 16;
/** Halving the population must speed each individual up by this much: the GPU was then overfull. */
const WORTH_HALVING = 1.7;

/** An even number of individuals whose tables fit in one buffer. */
export function roomFor(gpu: Gpu, vertices: number, colors: number, cores: number): number {
  const fitting = gpu.device.limits.maxStorageBufferBindingSize / tableBytes(vertices, colors);
  return evenPart(Math.min(fitting, gpu.software ? cores : MOST_INDIVIDUALS));
}

/** Makes room for as many individuals as the device's limits and its free memory allow. */
export async function allocate(run: Run, gpu: Gpu, colors: number): Promise<DevicePopulation> {
  for (let room = roomFor(gpu, run.graph.vertices, colors, run.platform.cores); ; room = evenPart(room / 2)) {
    try {
      return await DevicePopulation.create(gpu, run.graph, room, colors);
    } catch (error) {
      if (room === 2 || !(error instanceof GpuError) || error.kind !== "out-of-memory") throw error;
    }
  }
}

/**
 * Gives the population tested kernels with the fastest number of lanes, and tells how many individuals
 * to run. With the option `lanes` nothing is timed, so a seed gives the same search again.
 */
export async function tune(run: Run, population: DevicePopulation, colors: number): Promise<number> {
  const { gpu, vertices, room } = population;
  const adopt = async (lanes: number): Promise<void> => {
    const program = await searchProgram(gpu, vertices, colors, lanes);
    await selfTest(gpu, program);
    await population.use(program);
  };
  if (run.options.lanes !== undefined) return adopt(run.options.lanes).then(() => room);

  const timedColors = Math.ceil(colors * TIMED_SHARE_OF_COLORS);
  const start = randomGreedy(run.graph, timedColors, run.random);
  const breeder = new Breeder(run, population);
  const rateOfEach = async (size: number): Promise<number> => {
    population.load(new Array(size).fill(start), timedColors);
    await breeder.tabulate();
    if (breeder.isOvertaken) return 0;
    return measureRate(
      gpu,
      (units) => population.search(0, MAX_MOVES, units * MOVE_OVERHEAD),
      MOST_TIMED_MOVES,
    );
  };

  let [inUse, rate] = [0, 0];
  const rateWith = async (lanes: number): Promise<number> => {
    inUse = lanes;
    await adopt(lanes);
    const measured = await rateOfEach(room);
    rate = Math.max(rate, measured);
    return measured;
  };
  const lanes = await fastestLanes(gpu, LANE_CHOICES, rateWith, () => run.done);
  if (lanes !== inUse) await population.use(await searchProgram(gpu, vertices, colors, lanes));

  // Generations must follow each other, so individuals that only queue for the GPU delay every result.
  let size = room;
  while (size > 2 && !run.done) {
    const halved = await rateOfEach(evenPart(size / 2));
    if (halved <= rate * WORTH_HALVING) break;
    [size, rate] = [evenPart(size / 2), halved];
  }
  return size;
}

function evenPart(count: number): number {
  return Math.max(2, 2 * Math.floor(count / 2));
}
