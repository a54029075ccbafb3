import type { ApiClient, RequestOptions } from "../api/client.ts";
import type { Instance } from "../api/schemas.ts";
import { readDimacsBinary } from "../formats/graphs/dimacs-binary.ts";
import { fingerprintOf } from "../graph/fingerprint.ts";
import type { Graph } from "../graph/graph.ts";
import { InputError } from "../input-error.ts";

/** What names one of the server's graphs. */
export type InstanceId = Pick<Instance, "name" | "fingerprint">;

/** Downloads one of the server's graphs, and refuses it unless it has the stated fingerprint. */
export async function fetchGraph(
  client: ApiClient,
  { name, fingerprint }: InstanceId,
  options?: RequestOptions,
): Promise<Graph> {
  const { graph } = readDimacsBinary(await client.graphFile(name, options));
  if (fingerprintOf(graph) !== fingerprint) {
    throw new InputError(`the server's file for ${name} does not have the fingerprint that it states`);
  }
  return graph;
}
