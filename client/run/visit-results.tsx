import type { JSX } from "preact";
import { type Delivery, visit } from "../data/unsent.ts";
import { counted } from "../ui/format.ts";
import { GraphLink } from "../ui/links.tsx";
import { useStore } from "../ui/store.ts";
import { type Column, Table } from "../ui/table.tsx";
import { DeliveryStatus } from "./delivery-status.tsx";

const COLUMNS: Column<[string, Delivery]>[] = [
  { title: "Graph", cell: ([name]) => <GraphLink name={name} /> },
  { title: "Colors", class: "number", cell: ([, { colors }]) => <b>{colors}</b> },
  { title: "Result", cell: ([, delivery]) => <DeliveryStatus {...delivery} /> },
];

/** The visitor's best on each graph since the page was loaded, newest first. */
export function VisitResults(): JSX.Element | null {
  const { bests, poolCredit } = useStore(visit);
  if (bests.size === 0) return null;
  return (
    <section class="stack" aria-labelledby="visit">
      <h2 id="visit">This visit</h2>
      {poolCredit > 0 && (
        <p>
          You improved the crowd's shared pools {poolCredit === 1 ? "once" : counted(poolCredit, "time")},
          which earns you credit.
        </p>
      )}
      <Table label="Your results" columns={COLUMNS} rows={[...bests].reverse()} />
    </section>
  );
}
