import { ApiClient } from "../../core/api/client.ts";
import { type CatalogEntry, findByFingerprint } from "../../core/catalog/catalog.ts";
import { verify } from "../../core/coloring/verify.ts";
import { fetchGraph } from "../../core/crowd/fetch-graph.ts";
import { Outbox, type OutboxEvent, type UnsentResult } from "../../core/crowd/outbox.ts";
import { fingerprintOf } from "../../core/graph/fingerprint.ts";
import type { Graph } from "../../core/graph/graph.ts";
import { InputError } from "../../core/input-error.ts";
import type { ColoringFlags, GraphFlags } from "../commands/shared-flags.ts";
import { eventPrinter, waitingText } from "../crowd/event-text.ts";
import { type AccountFlags, signIn } from "../crowd/sign-in.ts";
import { solverNotes } from "../crowd/solver-notes.ts";
import { EXIT } from "../exit-status.ts";
import { catalogEntry, isAvailable } from "../graphs/store.ts";
import { checkOneStandardInput, loadColoring, verdictText } from "../io/load-coloring.ts";
import { isCatalogName, loadGraph } from "../io/load-graph.ts";
import { printJson } from "../io/output.ts";
import { note } from "../io/status-line.ts";

type SubmitFlags = AccountFlags &
  GraphFlags &
  ColoringFlags & { algorithm?: string; device?: string; seconds?: number; json?: boolean };

/** Verifies a coloring, keeps it on disk, and posts it with whatever else waits. */
export async function submitAction(
  graphArgument: string | undefined,
  coloringPath: string | undefined,
  flags: SubmitFlags,
): Promise<void> {
  const { server } = flags;
  const client = new ApiClient(server, fetch);
  let result: UnsentResult | undefined;
  if (graphArgument !== undefined) {
    if (coloringPath === undefined) throw new InputError("name the coloring's file after the graph");
    result = await readResult(client, graphArgument, coloringPath, flags);
    if (!result) return;
  }
  // An entry stays credited to its first submitter, so no name is made up here.
  const account = await signIn(client, flags, () => {
    throw new InputError(`no name is known for ${server}: claim one with --name, or give your --token`);
  });

  const printEvent = eventPrinter(server);
  let events = 0;
  const onEvent = (event: OutboxEvent): void => {
    events++;
    if (event.type === "refused") process.exitCode = EXIT.badInput;
    if (event.type === "sent" && flags.json) printJson({ instance: event.instance, ...event.receipt });
    else printEvent(event);
  };
  const outbox = new Outbox({ client, ...account, onEvent });
  if (result) await outbox.add(result);
  await outbox.close();
  const { length } = await outbox.pending();
  if (length > 0) {
    note(waitingText(length, server));
    process.exitCode ??= EXIT.failed;
  } else if (events === 0) note("Nothing is waiting to be sent.");
}

/** Gives nothing for a coloring with conflicts. */
async function readResult(
  client: ApiClient,
  graphArgument: string,
  coloringPath: string,
  flags: SubmitFlags,
): Promise<UnsentResult | undefined> {
  checkOneStandardInput(graphArgument, coloringPath);
  const { entry, graph } = await findBoardGraph(client, graphArgument, flags);
  const { coloring, bytes } = await loadColoring(coloringPath, graph, flags);
  const verdict = verify(graph, coloring);
  if (!verdict.valid) {
    note(`error: the coloring is ${verdictText(graph, verdict)}`);
    process.exitCode = EXIT.missed;
    return undefined;
  }
  const notes = solverNotes(bytes, graph);
  const { algorithm = notes.algorithm, device = notes.device, seconds = notes.seconds } = flags;
  const submission = { coloring: [...coloring], clique: notes.clique, algorithm, device, seconds };
  return { instance: entry.name, fingerprint: entry.fingerprint, colors: verdict.colors, submission };
}

async function findBoardGraph(
  client: ApiClient,
  argument: string,
  flags: GraphFlags,
): Promise<{ entry: CatalogEntry; graph: Graph }> {
  const named = isCatalogName(argument) ? catalogEntry(argument) : undefined;
  if (named && !isAvailable(named)) return { entry: named, graph: await fetchGraph(client, named) };
  const { graph } = await loadGraph(argument, flags);
  const entry = named ?? findByFingerprint(fingerprintOf(graph));
  if (!entry)
    throw new InputError(
      `${argument} is not one of the board's graphs: no catalog graph has its fingerprint`,
    );
  return { entry, graph };
}
