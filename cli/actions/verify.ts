import { verify } from "../../core/coloring/verify.ts";
import type { ColoringFlags, GraphFlags } from "../commands/shared-flags.ts";
import { EXIT } from "../exit-status.ts";
import { checkOneStandardInput, loadColoring, verdictText } from "../io/load-coloring.ts";
import { loadGraph } from "../io/load-graph.ts";
import { printJson } from "../io/output.ts";
import { print } from "../io/status-line.ts";

/** Checks a coloring file against a graph. */
export async function verifyAction(
  graphArgument: string,
  coloringPath: string,
  flags: GraphFlags & ColoringFlags & { json?: boolean },
): Promise<void> {
  checkOneStandardInput(graphArgument, coloringPath);
  const { graph } = await loadGraph(graphArgument, flags);
  const verdict = verify(graph, (await loadColoring(coloringPath, graph, flags)).coloring);
  const { valid, colors, conflicts } = verdict;
  if (!valid) process.exitCode = EXIT.missed;
  if (flags.json) printJson({ valid, colors, conflicts });
  else print(verdictText(graph, verdict));
}
