import type { JSX } from "preact";
import type { Instance } from "../../core/api/schemas.ts";
import { useApi } from "../data/use-api.ts";
import { Figure } from "../ui/figures.tsx";
import { counted } from "../ui/format.ts";
import { ContributorLink, coloringPath } from "../ui/links.tsx";

/** A graph's four figures, with what was verified here kept apart from what is reported elsewhere. */
export function Bounds({ instance }: { instance: Instance }): JSX.Element {
  const { best, record, verifiedLowerBound, bestKnown, lowerBound } = instance;
  return (
    <div class="columns">
      <section class="card" aria-labelledby="verified">
        <h2 class="eyebrow" id="verified">
          Verified here
        </h2>
        <dl class="figures">
          <Figure label="Fewest colors" value={best} lead>
            {record ? (
              <>
                <a href={coloringPath(record.id)}>The coloring</a> by{" "}
                <ContributorLink name={record.contributor} />
              </>
            ) : (
              "No entry yet"
            )}
          </Figure>
          <Figure label="Lower bound" value={verifiedLowerBound}>
            {verifiedLowerBound === null ? "No clique yet" : "From a checked clique"}
          </Figure>
        </dl>
      </section>
      <section class="card" aria-labelledby="reported">
        <h2 class="eyebrow" id="reported">
          Reported in the literature
        </h2>
        <dl class="figures">
          <Figure label="Fewest colors" value={bestKnown}>
            {bestKnown === null ? "None reported" : "Not checked here"}
          </Figure>
          <Figure label="Lower bound" value={lowerBound}>
            {lowerBound === null ? "None reported" : "Not checked here"}
          </Figure>
        </dl>
      </section>
    </div>
  );
}

/** How near the crowd's shared pool is to the next record. */
export function PoolNote({ name }: { name: string }): JSX.Element | null {
  const pool = useApi("pool", name).data;
  if (!pool?.target || pool.conflicts.length === 0) return null;
  return (
    <p>
      The crowd is trying for {pool.target} colors. Its pool holds{" "}
      {counted(pool.conflicts.length, "near-coloring")} from {counted(pool.contributors, "contributor")}, and
      the best is {counted(pool.conflicts[0], "conflict")} away.
    </p>
  );
}
