import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RankedEntry, RecordEntry } from "../../core/api/schemas.ts";
import { useApi } from "../data/use-api.ts";
import { Marks } from "../ui/marks.tsx";
import { Empty } from "../ui/notice.tsx";
import { Loaded } from "../ui/resource.tsx";
import { type Column, Table } from "../ui/table.tsx";
import { ENTRY_COLUMNS } from "./entry-columns.tsx";

const PAGE_SIZE = 20;
const { colors, contributor, when, how, download } = ENTRY_COLUMNS;

const RANKING: Column<RankedEntry>[] = [
  { title: "Rank", cell: ({ rank }) => (rank === 1 ? "1 ★" : rank) },
  colors,
  contributor,
  how,
  when,
  download,
];

const HISTORY: Column<RecordEntry>[] = [
  when,
  colors,
  {
    title: "Step",
    cell: ({ previous, beatsLiterature }) => (
      <>
        {previous === null ? "first entry" : `down from ${previous}`}{" "}
        <Marks beatsLiterature={beatsLiterature} />
      </>
    ),
  },
  contributor,
];

/** Each contributor's best on one graph. */
export function Ranking({ name }: { name: string }): JSX.Element {
  const [offset, setOffset] = useState(0);
  const ranking = useApi("leaderboard", name, { limit: PAGE_SIZE, offset });
  return (
    <section class="stack" aria-labelledby="ranking">
      <h2 id="ranking">Ranking</h2>
      <Loaded resource={ranking} what="the ranking">
        {({ entries, total }) =>
          total === 0 ? (
            <Empty title="Nobody has colored this graph yet">
              The first valid coloring takes the record.
            </Empty>
          ) : (
            <>
              <Table label="Entries by rank" columns={RANKING} rows={entries} />
              {total > PAGE_SIZE && (
                <div class="row">
                  <button
                    type="button"
                    class="button"
                    disabled={offset === 0}
                    onClick={() => setOffset(offset - PAGE_SIZE)}
                  >
                    Previous
                  </button>
                  <button
                    type="button"
                    class="button"
                    disabled={offset + PAGE_SIZE >= total}
                    onClick={() => setOffset(offset + PAGE_SIZE)}
                  >
                    Next
                  </button>
                  <small>
                    {offset + 1} to {Math.min(total, offset + PAGE_SIZE)} of {total}
                  </small>
                </div>
              )}
            </>
          )
        }
      </Loaded>
    </section>
  );
}

export function RecordHistory({ name }: { name: string }): JSX.Element {
  const history = useApi("history", name);
  return (
    <section class="stack" aria-labelledby="history">
      <h2 id="history">Record history</h2>
      <Loaded resource={history} what="the record history">
        {({ records }) => <Table label="Records, newest first" columns={HISTORY} rows={records} />}
      </Loaded>
    </section>
  );
}
