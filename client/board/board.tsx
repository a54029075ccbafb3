import type { JSX } from "preact";
import { useLocation } from "preact-iso";
import type { Instance } from "../../core/api/schemas.ts";
import { type Choice, SelectField, TextField } from "../ui/field.tsx";
import { Empty } from "../ui/notice.tsx";
import { BoardTable } from "./board-table.tsx";
import { arrange, type BoardView, byFamily } from "./board-view.ts";

/** Every graph with its figures, to search and sort. */
export function Board({ instances }: { instances: readonly Instance[] }): JSX.Element {
  const { path, query, route } = useLocation();
  const view: BoardView = query;
  const change = (changed: BoardView): void => {
    const search = String(
      new URLSearchParams(Object.entries({ ...query, ...changed }).filter(([, value]) => value)),
    );
    route(search ? `${path}?${search}` : path, true);
  };
  const groups = arrange(instances, view);
  const shown = groups.reduce((sum, group) => sum + group.instances.length, 0);
  const families = byFamily(instances).map(({ title, instances: [first] }): Choice => [first.family, title]);
  const missing = instances.filter((instance) => !instance.available).length;
  return (
    <>
      <p class="muted small narrow">
        <b>Verified</b> figures have a coloring behind them that this server checked and you can download.{" "}
        <b>Reported</b> figures come from the literature and are not checked here. The gap is the verified
        best minus the reported best.
      </p>
      <search class="row bottom narrow">
        <TextField
          label="Search"
          type="search"
          placeholder="Graph or holder"
          value={view.q ?? ""}
          onChange={(q) => change({ q })}
        />
        <SelectField
          label="Family"
          value={view.family ?? ""}
          choices={[["", "All families"], ...families]}
          onChange={(family) => change({ family })}
        />
      </search>
      {shown > 0 ? (
        <BoardTable groups={groups} sort={view.sort} onSort={(sort) => change({ sort })} />
      ) : (
        <Empty title="No graph matches">
          <a href={path}>Show them all</a>, or <a href="/own-graph">color a graph of your own</a>.
        </Empty>
      )}
      <p class="muted small" role="status">
        {shown} of {instances.length} graphs.{" "}
        {missing > 0 && (
          <>
            {missing} are not installed on this server; its operator adds them with{" "}
            <code>chromant graphs fetch</code>.
          </>
        )}
      </p>
    </>
  );
}
