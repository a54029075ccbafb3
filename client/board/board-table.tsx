import type { JSX } from "preact";
import type { Instance } from "../../core/api/schemas.ts";
import { formatCount } from "../ui/format.ts";
import { ContributorLink, coloringPath, GraphLink, graphPath } from "../ui/links.tsx";
import { Marks } from "../ui/marks.tsx";
import { TableFrame } from "../ui/table.tsx";
import { type BoardGroup, gapOf, type SortKey } from "./board-view.ts";

const HEADINGS: readonly [key: SortKey, title: string, classes: string][] = [
  ["name", "Graph", ""],
  ["vertices", "Vertices", "number wide-only"],
  ["edges", "Edges", "number wide-only"],
  ["best", "Verified best", "number verified"],
  ["bestKnown", "Reported best", "number"],
  ["lowerBound", "Reported lower bound", "number"],
  ["gap", "Gap", "number"],
];

interface BoardTableProps {
  groups: readonly BoardGroup[];
  sort?: string;
  onSort(sort: string | undefined): void;
}

export function BoardTable({ groups, sort, onSort }: BoardTableProps): JSX.Element {
  return (
    <TableFrame label="Graphs and their best colorings">
      <table class="board">
        <thead>
          <tr>
            {HEADINGS.map(([key, title, classes]) => {
              const [rising, falling] = [sort === key, sort === `-${key}`];
              return (
                <th
                  key={key}
                  scope="col"
                  class={classes}
                  aria-sort={rising ? "ascending" : falling ? "descending" : undefined}
                >
                  <button
                    type="button"
                    class="sort"
                    onClick={() => onSort(rising ? `-${key}` : falling ? undefined : key)}
                  >
                    {title}
                    <span aria-hidden="true">{rising ? " ↑" : falling ? " ↓" : ""}</span>
                  </button>
                </th>
              );
            })}
            <th scope="col" class="wide-only">
              Record holder
            </th>
          </tr>
        </thead>
        {groups.map(({ title, instances }) => (
          <tbody key={title}>
            {title && (
              <tr class="group">
                <th scope="rowgroup" colSpan={HEADINGS.length + 1}>
                  {title}
                </th>
              </tr>
            )}
            {instances.map((instance) => (
              <BoardRow key={instance.name} instance={instance} />
            ))}
          </tbody>
        ))}
      </table>
    </TableFrame>
  );
}

function BoardRow({ instance }: { instance: Instance }): JSX.Element {
  const { name, record, available, provedOptimal, beatsLiterature } = instance;
  return (
    <tr>
      <th scope="row">
        <GraphLink name={name} /> <Marks provedOptimal={provedOptimal} beatsLiterature={beatsLiterature} />
        {!available && <span class="tag">not installed</span>}
      </th>
      <td class="number wide-only muted">{formatCount(instance.vertices)}</td>
      <td class="number wide-only muted">{formatCount(instance.edges)}</td>
      <td class="number verified">
        {record ? (
          <a class="strong" href={coloringPath(record.id)}>
            {instance.best}
          </a>
        ) : (
          "–"
        )}
      </td>
      <td class="number">{instance.bestKnown ?? "–"}</td>
      <td class="number">{instance.lowerBound ?? "–"}</td>
      <td class="number">{formatGap(gapOf(instance))}</td>
      <td class="wide-only">
        {record ? (
          <ContributorLink name={record.contributor} />
        ) : (
          available && (
            <a class="muted" href={graphPath(name)}>
              Be the first
            </a>
          )
        )}
      </td>
    </tr>
  );
}

/** Such as "+2", "0" or "−1". */
function formatGap(gap: number | null): string {
  if (gap === null) return "–";
  return gap < 0 ? `−${-gap}` : gap > 0 ? `+${gap}` : "0";
}
