import type { JSX } from "preact";
import type { RecordEntry } from "../../core/api/schemas.ts";
import { Ago, ContributorLink, coloringPath, GraphLink } from "../ui/links.tsx";
import { Marks } from "../ui/marks.tsx";
import { Empty } from "../ui/notice.tsx";

export function RecentRecords({ records }: { records: readonly RecordEntry[] }): JSX.Element {
  if (records.length === 0) {
    return (
      <Empty title="Every record is still open">
        The first coloring of each graph takes its record, and finding one takes seconds. It could be yours.
      </Empty>
    );
  }
  return (
    <ol class="records">
      {records.map(({ id, instance, colors, previous, contributor, submittedAt, beatsLiterature }) => (
        <li key={id} class="card">
          <a class="count" href={coloringPath(id)}>
            {colors} <small>colors</small>
          </a>
          <div>
            <b>
              <GraphLink name={instance} />
            </b>{" "}
            <small>{previous === null ? "first entry" : `down from ${previous}`}</small>{" "}
            <Marks beatsLiterature={beatsLiterature} />
            <br />
            <small>
              <ContributorLink name={contributor} />, <Ago time={submittedAt} />
            </small>
          </div>
        </li>
      ))}
    </ol>
  );
}
