import Papa from "papaparse";
import type { Instance } from "../../core/api/schemas.ts";

/** The column names say which figures were verified here and which are only reported. */
export function boardCsv(instances: readonly Instance[]): string {
  const rows = instances.map((instance) => ({
    name: instance.name,
    family: instance.family,
    vertices: instance.vertices,
    edges: instance.edges,
    verified_best: instance.best,
    verified_lower_bound: instance.verifiedLowerBound,
    proved_optimal: instance.provedOptimal,
    beats_literature: instance.beatsLiterature,
    record_holder: instance.record?.contributor,
    record_submitted_at: instance.record?.submittedAt,
    record_id: instance.record?.id,
    reported_best: instance.bestKnown,
    reported_best_source: instance.bestKnownSource,
    reported_lower_bound: instance.lowerBound,
    reported_lower_bound_source: instance.lowerBoundSource,
    fingerprint: instance.fingerprint,
  }));
  // A spreadsheet would run a name that starts like a formula, and may part cells at a semicolon.
  const quotes = (cell: unknown): boolean => typeof cell === "string" && cell.includes(";");
  return `${Papa.unparse(rows, { escapeFormulae: /^[=+\-@＝＋－＠]/, quotes })}\r\n`;
}
