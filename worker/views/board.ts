// Joins the ledger's rows with the catalog, into the API's shapes.
import type { Contributor, Entry, Instance, RecordEntry } from "../../core/api/schemas.ts";
import { CATALOG, type CatalogEntry, findByFingerprint } from "../../core/catalog/catalog.ts";
import type { Env } from "../env.ts";
import { installedGraphs } from "../graphs/assets.ts";
import type { EntryRow, RecordRow } from "../ledger/queries.ts";
import type { ScoreRow } from "../ledger/ranking.ts";
import { type GraphState, UNTOUCHED } from "../ledger/summaries.ts";
import { ledgerOf } from "../objects.ts";
import { ask } from "../refusal.ts";

export function timestamp(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}

export function beatsLiterature(graph: CatalogEntry | undefined, colors: number): boolean {
  return colors < (graph?.bestKnown ?? 0);
}

/** One color below the board's best; null while there is no entry, or when a clique rules that out. */
export function targetOf({ record, clique }: GraphState): number | null {
  return record && record.colors > Math.max(clique, 1) ? record.colors - 1 : null;
}

export function instanceView(graph: CatalogEntry, state: GraphState, available: boolean): Instance {
  const { name, family, vertices, edges, fingerprint, bestKnown, lowerBound } = graph;
  const { record, clique, entries } = state;
  return {
    name,
    family,
    vertices,
    edges,
    fingerprint,
    available,
    bestKnown,
    bestKnownSource: graph.bestKnownSources.join(" + ") || null,
    lowerBound,
    lowerBoundSource: graph.lowerBoundSources.join(" + ") || null,
    best: record?.colors ?? null,
    verifiedLowerBound: clique || null,
    provedOptimal: record?.colors === clique,
    beatsLiterature: record !== undefined && beatsLiterature(graph, record.colors),
    record: record ? { id: record.id, contributor: record.name, submittedAt: timestamp(record.at) } : null,
    contributors: entries,
  };
}

export async function loadInstance(env: Env, graph: CatalogEntry): Promise<Instance> {
  const [state, installed] = await Promise.all([
    ask(ledgerOf(env).graph(graph.fingerprint)),
    installedGraphs(env),
  ]);
  return instanceView(graph, state, installed.has(graph.name));
}

export async function loadInstances(env: Env): Promise<Instance[]> {
  const [states, installed] = await Promise.all([ask(ledgerOf(env).board()), installedGraphs(env)]);
  return CATALOG.map((graph) =>
    instanceView(graph, states[graph.fingerprint] ?? UNTOUCHED, installed.has(graph.name)),
  );
}

export function entryView({
  id,
  fingerprint,
  colors,
  name,
  at,
  algorithm,
  device,
  seconds,
}: EntryRow): Entry {
  const graph = findByFingerprint(fingerprint);
  return {
    id,
    instance: graph?.name ?? fingerprint,
    colors,
    contributor: name,
    submittedAt: timestamp(at),
    beatsLiterature: beatsLiterature(graph, colors),
    algorithm,
    device,
    seconds,
  };
}

export function recordView(row: RecordRow): RecordEntry {
  return { ...entryView(row), previous: row.previous };
}

export function contributorView(
  { name, joinedAt, records, poolCredit, graphs }: ScoreRow,
  rank: number | null,
): Contributor {
  return { rank, name, joinedAt: timestamp(joinedAt), records, poolCredit, graphs };
}
