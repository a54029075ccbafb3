import type { Coloring } from "../../../coloring/coloring.ts";
import { figure } from "../../../counted.ts";
import { bitMatrixOf } from "../../../graph/bit-matrix.ts";
import { type Graph, maxDegreeOf } from "../../../graph/graph.ts";
import { InputError } from "../../../input-error.ts";
import { Random } from "../../../random.ts";
import { type AntSettings, FIRST_TRIAL_PROPOSALS, MIN_PHEROMONE, trialLimit } from "../settings.ts";
import { coloringOfTour } from "../tour.ts";

/** The pheromone takes 4 n² bytes on each thread: 400 MB here. */
const MAX_CPU_VERTICES = 10_000;
/** The kernels take sets of vertices 512 bits at a time. */
const ROW_ALIGN_WORDS = 16;
/**
 * A JavaScript engine switches to optimized WebAssembly only between calls, so each call is kept to about a
 * millisecond.
 */
const WORK_PER_CALL = 200_000;

/** The exports of core/solvers/ants/assembly. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  configure(
    vertices: number,
    maxDegree: number,
    classPheromone: boolean,
    pureTrial: boolean,
    trials: number,
    proposals: number,
    alpha: number,
    beta: number,
  ): void;
  adjacencyAddress(): number;
  tourAddress(): number;
  startTour(seed: number, iteration: number, ant: number): void;
  walk(budget: number): number;
  colorsUsed(): number;
  evaporate(rho: number, uniform: number, least: number): void;
  deposit(amount: number): void;
  pheromoneBetween(from: number, to: number): number;
}

/** The tours of some ants, laid end to end in `stops`, and the number of colors that each one used. */
export interface Tours {
  readonly stops: Uint16Array;
  readonly colors: Uint16Array;
}

/** A long computation that pauses often, yielding the work done since the last pause. */
export type Job<Result> = Generator<number, Result>;

/** Throws `InputError` if the graph's pheromone matrix would be too large for a thread. */
export function checkColonySize(vertices: number): void {
  if (vertices <= MAX_CPU_VERTICES) return;
  const [given, most] = [vertices, MAX_CPU_VERTICES].map(figure);
  throw new InputError(
    `the ants keep pheromone for every pair of vertices, so they take up to ${most} vertices, not ${given}; use the auto or dsatur algorithm`,
  );
}

/** Finds the tour with the fewest colors. Of equally good tours it takes the first. */
export function bestOf({ stops, colors }: Tours): { colors: number; tour: Uint16Array } {
  const ant = colors.reduce((best, count, other) => (count < colors[best] ? other : best), 0);
  const vertices = stops.length / colors.length;
  return { colors: colors[ant], tour: stops.subarray(ant * vertices, (ant + 1) * vertices) };
}

/** A colony in WebAssembly. Copies made with one seed stay alike as long as they learn from the same tours. */
export class WasmColony {
  private readonly kernels: Kernels;
  private readonly vertices: number;
  private readonly settings: AntSettings;
  private readonly seed: number;
  private iteration = 0;
  private tourView = new Uint16Array();

  constructor(module: WebAssembly.Module, graph: Graph, settings: AntSettings, seed: number) {
    checkColonySize(graph.vertices);
    const kernels = new WebAssembly.Instance(module).exports as unknown as Kernels;
    const { variant, selection, alpha, beta } = settings;
    kernels.configure(
      graph.vertices,
      maxDegreeOf(graph),
      variant === "aco",
      selection === "trial",
      trialLimit(settings),
      FIRST_TRIAL_PROPOSALS,
      alpha,
      beta,
    );
    const { bits } = bitMatrixOf(graph, ROW_ALIGN_WORDS);
    new Uint32Array(kernels.memory.buffer, kernels.adjacencyAddress()).set(bits);
    this.kernels = kernels;
    this.vertices = graph.vertices;
    this.settings = settings;
    this.seed = new Random(seed).uint32();
  }

  /** Runs one whole iteration, and returns its best coloring. */
  iterate(): Coloring {
    const tours = finish(this.construct(0, this.settings.ants));
    finish(this.learn([tours]));
    return coloringOfTour(bestOf(tours).tour);
  }

  /** Builds the tours of `count` of this iteration's ants. */
  *construct(firstAnt: number, count: number): Job<Tours> {
    const { kernels, vertices } = this;
    const tours = { stops: new Uint16Array(count * vertices), colors: new Uint16Array(count) };
    for (let ant = 0; ant < count && vertices > 0; ant++) {
      kernels.startTour(this.seed, this.iteration, firstAnt + ant);
      while (kernels.colorsUsed() === 0) yield kernels.walk(WORK_PER_CALL);
      tours.colors[ant] = kernels.colorsUsed();
      tours.stops.set(this.tour(), ant * vertices);
    }
    return tours;
  }

  /** Ends the iteration by updating the pheromone. `parts` must hold every ant's tour, in the order of the ants. */
  *learn(parts: readonly Tours[]): Job<void> {
    const { kernels, vertices } = this;
    const { variant, rho, deposit } = this.settings;
    let uniform = 0;
    if (variant === "aco-paper")
      for (const part of parts) for (const count of part.colors) uniform += 1 / count;
    kernels.evaporate(rho, uniform, MIN_PHEROMONE);
    for (const { stops, colors } of parts) {
      for (let ant = 0; ant < colors.length; ant++) {
        this.tour().set(stops.subarray(ant * vertices, (ant + 1) * vertices));
        kernels.deposit(deposit / colors[ant]);
        yield variant === "aco" ? (vertices * vertices) / colors[ant] : vertices;
      }
    }
    this.iteration++;
  }

  /** Ends the iteration by setting the pheromone back to its first values. */
  forget(): void {
    this.kernels.evaporate(0, 1, MIN_PHEROMONE);
    this.iteration++;
  }

  /** Returns the pheromone between each two of these vertices, row by row. */
  pheromoneAmong(vertices: Uint32Array): Float32Array {
    const side = vertices.length;
    return new Float32Array(side * side).map((_, cell) =>
      this.kernels.pheromoneBetween(vertices[Math.floor(cell / side)], vertices[cell % side]),
    );
  }

  private tour(): Uint16Array {
    // A view goes empty when the memory grows.
    if (this.tourView.length === 0) {
      this.tourView = new Uint16Array(this.kernels.memory.buffer, this.kernels.tourAddress(), this.vertices);
    }
    return this.tourView;
  }
}

/** Runs a job to its end. */
export function finish<Result>(job: Job<Result>): Result {
  for (;;) {
    const step = job.next();
    if (step.done) return step.value;
  }
}
