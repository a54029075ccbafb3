import type { JSX } from "preact";
import { PheromonePicture } from "../pictures/pheromone-picture.tsx";
import type { Job } from "../solver/messages.ts";
import type { RunState } from "./run-state.ts";
import type { Session } from "./sessions.ts";

const SHOW = { algorithm: "aco", time: 20 } as const;
/** Past this, a colony learns too slowly to watch. */
const MOST_VERTICES = 2000;

/** For each show, the job that it broke off. */
const interrupted = new WeakMap<Job, Job>();

/** The colony's pheromone, or, in a run that shows none, a way to see it. */
export function AntsCard({ session, state }: { session: Session; state: RunState }): JSX.Element | null {
  const { job, search } = state;
  if (!search) return null;
  const before = interrupted.get(job);
  if (search.pheromone || before) {
    return (
      <section class="card" aria-label="The ants">
        {search.pheromone && <PheromonePicture {...search.pheromone} />}
        {before && (
          <div>
            <button type="button" class="button" onClick={() => session.start(before)}>
              Back to the search
            </button>
          </div>
        )}
      </section>
    );
  }
  const { name, vertices, edges } = search.subject;
  if (job.options.algorithm?.startsWith("aco") || edges === 0 || vertices > MOST_VERTICES) return null;
  const watch = (): void => {
    // The visitor's limits on the machine hold for the show too.
    const options = { ...SHOW, backend: job.options.backend, threads: job.options.threads };
    const show = job.kind === "own" ? { ...job, options } : { ...job, graph: name, options };
    interrupted.set(show, job);
    session.start(show);
  };
  return (
    <section class="card" aria-label="The ants">
      <div class="start">
        <div class="muted small">
          Give this graph to an ant colony for {SHOW.time} seconds instead, and see its pheromone as it
          learns.
        </div>
        <button type="button" class="button" onClick={watch}>
          Watch the ants
        </button>
      </div>
    </section>
  );
}
