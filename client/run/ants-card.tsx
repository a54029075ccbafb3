import type { JSX } from "preact";
import { PheromonePicture } from "../pictures/pheromone-picture.tsx";
import type { RunState } from "./run-state.ts";
import type { Session } from "./sessions.ts";

const SHOW = { algorithm: "aco", time: 20 } as const;
/** Past this, a colony learns too slowly to watch. */
const MOST_VERTICES = 2000;

/** The colony's pheromone, or, in a run that shows none, a way to see it. */
export function AntsCard({ session, state }: { session: Session; state: RunState }): JSX.Element | null {
  const { job, search } = state;
  if (!search) return null;
  if (search.pheromone) {
    return (
      <section class="card" aria-label="The ants">
        <PheromonePicture {...search.pheromone} />
      </section>
    );
  }
  const { name, vertices, edges } = search.subject;
  if (job.options.algorithm?.startsWith("aco") || edges === 0 || vertices > MOST_VERTICES) return null;
  const watch = (): void =>
    session.start(job.kind === "own" ? { ...job, options: SHOW } : { ...job, graph: name, options: SHOW });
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
