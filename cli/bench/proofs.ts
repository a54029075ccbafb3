import { figure } from "../../core/counted.ts";
import type { Graph } from "../../core/graph/graph.ts";
import { InputError } from "../../core/input-error.ts";
import { proofKind } from "../../core/proof/explain.ts";
import { pastBoardLimit, workOf } from "../../core/proof/work.ts";
import { type ProveOptions, type ProveResult, prove } from "../../core/solve/prove.ts";
import { nodePlatform } from "../../library/platform/node/node-platform.ts";
import { interruptSignal } from "../io/interrupt.ts";
import { status } from "../io/status-line.ts";
import { catalogCases, loadCase } from "./catalog-cases.ts";
import { type PeerOutcome, runSatPeer } from "./proofs-peer.ts";
import { scratchFolder } from "./scratch-folder.ts";
import { printResults } from "./search-cases.ts";

interface ProofsFlags {
  time: number;
  seed: number;
  renumber?: boolean;
  skip?: string;
  peer?: string;
  only?: "chromant" | "peer";
  json?: boolean;
}

interface Outcome {
  /** The bound is the best known number of colors, and the board would take the certificate. */
  readonly closed: boolean;
  readonly lowerBound: number;
  readonly by: string;
  readonly work: number;
  readonly seconds: number;
}

/** One thread whose clock is the process's CPU time, as the peer's is. */
const ONE_CORE = {
  sleep: nodePlatform.sleep,
  cores: 1,
  now: (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1000,
};

/**
 * `bench proofs`: counts the graphs whose best known value is proved optimal in the time. The provers are not told
 * that value; the benchmark only stops them once they have reached it.
 */
export async function benchProofs(names: string[], flags: ProofsFlags): Promise<void> {
  const { time, seed, peer, only } = flags;
  if (only === "peer" && !peer) throw new InputError("--only peer needs --peer");
  const [signal, folder] = [interruptSignal(), scratchFolder()];
  const entries = catalogCases(names);
  const prefixes = flags.skip?.split(",").filter(Boolean) ?? [];
  const chosen = entries.filter(({ name }) => !prefixes.some((prefix) => name.startsWith(prefix)));
  const results: { graph: string; bestKnown: number; chromant?: Outcome; peer?: PeerOutcome }[] = [];
  for (const { name, bestKnown } of chosen) {
    status.show(`${name} | graph ${results.length + 1} of ${chosen.length}`);
    const graph = loadCase(name, flags);
    const theirs = peer && only !== "chromant" ? runSatPeer(peer, graph, bestKnown, time, folder) : undefined;
    const found = only === "peer" ? undefined : await proveUntil(bestKnown, graph, { time, seed, signal });
    await nodePlatform.sleep(0);
    if (signal.aborted) break;
    const ours = found && {
      closed: found.lowerBound >= bestKnown && !pastBoardLimit(found.proof),
      lowerBound: found.lowerBound,
      by: proofKind(found.proof),
      work: workOf(found.proof),
      seconds: found.seconds,
    };
    results.push({ graph: name, bestKnown, chromant: ours, peer: theirs });
  }

  const cell = (side?: Outcome | PeerOutcome): string =>
    side ? (side.closed ? side.seconds.toFixed(2) : "open") : "–";
  const header = ["Graph", "Best known", "Proved", "By", "Work to check", "Closed in, s", "Peer, s"];
  const rows = results.map(({ graph, bestKnown, chromant, peer: theirs }) => [
    graph,
    `${bestKnown}`,
    `${chromant?.lowerBound ?? "–"}`,
    chromant?.by ?? "–",
    chromant ? figure(chromant.work) : "–",
    cell(chromant),
    cell(theirs),
  ]);
  const counts = (["chromant", "peer"] as const)
    .filter((side) => results.some((result) => result[side]))
    .map((side) => `${side} ${results.filter((result) => result[side]?.closed).length}`);
  const note = `Closed in ${time} s of CPU time each, of ${entries.length} graphs (${entries.length - results.length} not run): ${counts.join(", ") || "none"}.`;
  printResults(flags.json, results, { header, rows }, note);
}

/** Runs as `prove` does with no target, and cuts it short from outside. */
function proveUntil(
  bound: number,
  graph: Graph,
  options: ProveOptions & { signal: AbortSignal },
): Promise<ProveResult> {
  const reached = new AbortController();
  const onProgress: ProveOptions["onProgress"] = ({ proof }): void => {
    if (proof.lowerBound >= bound) reached.abort();
  };
  return prove(
    graph,
    { ...options, onProgress, signal: AbortSignal.any([options.signal, reached.signal]) },
    ONE_CORE,
  );
}
