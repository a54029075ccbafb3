import { generateGraph } from "../catalog/built-in.ts";
import type { Graph } from "../graph/graph.ts";
import { InputError } from "../input-error.ts";
import { PAPER_ROWS, type PaperRow } from "./paper.ts";

/** Gives a catalog graph, or nothing when it is not installed. */
export type GraphLoader = (name: string) => Promise<Graph | undefined>;

/** The rows of Table I with these names, in any letter case. */
export function paperRowsNamed(names: readonly string[]): PaperRow[] {
  return names.map((name) => {
    const row = PAPER_ROWS.find(({ graph }) => graph.toLowerCase() === name.toLowerCase());
    if (row) return row;
    throw new InputError(
      `Table I has no graph "${name}"; it has ${PAPER_ROWS.map(({ graph }) => graph).join(", ")}`,
    );
  });
}

/** The row's own graph, or else the built-in random graph of its shape, under that one's name. */
export async function graphForRow(row: PaperRow, load: GraphLoader): Promise<{ name: string; graph: Graph }> {
  const graph = await load(row.graph);
  if (graph) return { name: row.graph, graph };
  const name = row.graph.replace("DSJC", "gnp");
  return { name, graph: generateGraph(name) };
}
