// Counts what a check will cost, from the certificate alone. The Worker cannot time a check and stop it instead,
// because its clock stands still while it computes.
import { counted, figure } from "../counted.ts";
import { holdsEdges, type Proof, type RefutationStep } from "./proof.ts";

/** What the board checks within a request's 10 ms of CPU. docs/proofs.md has the measurement. */
export const BOARD_WORK = 2_000_000;
/**
 * The largest certificate that the board takes. Parsing comes before the work can be counted, so it needs its own
 * limit.
 */
export const BOARD_BYTES = 64 * 1024;
/** The most work that the command, the library and the page take on, which is a few minutes at worst. */
const MAX_WORK = 20_000_000_000;

/**
 * A unit of work is one pass of the checker's innermost loops. These are the costs of a number, a list and an edge,
 * with the time to parse them.
 */
const NUMBER = 20;
const LIST = 200;
const EDGE = 16;
/** Each literal of a hinted clause takes a division and a lookup. */
const LITERAL = 6;
/**
 * Earlier releases charged this much for a literal. A certificate that they accepted must still be accepted, so
 * `pastLimit` uses it.
 */
const LITERAL_AT_FIRST = 1;
/**
 * The most edges, vertices or literals that a check may hold. More would take too much memory, even where the time
 * is short.
 */
const MAX_HELD = 50_000_000;

const pairsOf = (count: number): number => (count * (count - 1)) / 2;

/** An upper bound on the work of checking, in one pass over the certificate. Infinite where memory forbids it. */
export function workOf(proof: Proof): number {
  return countWork(proof, LITERAL);
}

function countWork(proof: Proof, perLiteral: number): number {
  let [work, vertices, edges] = [0, 0, 0];
  for (const step of proof.steps) {
    if (step.rule === "mycielski") {
      for (const layer of step.layers) work += LIST + NUMBER * layer.length;
      edges += 2 * edges * step.layers.length + vertices;
      vertices += vertices * step.layers.length + 1;
    } else {
      vertices = step.vertices.length;
      edges = pairsOf(vertices);
      work += NUMBER * vertices + (step.rule === "refutation" ? refutationWork(step, perLiteral) : 0);
    }
    if (edges + vertices > MAX_HELD && holdsEdges(proof)) return Infinity;
    work += LIST + EDGE * (edges + vertices);
  }
  return work;
}

function refutationWork(
  { vertices, colors: given, premises, lemmas }: RefutationStep,
  perLiteral: number,
): number {
  const [places, colors] = [vertices.length, Math.max(given, 0)];
  const words = Math.ceil(places / 32);
  const assuming = colors + words;
  const lengths = vertices.map(() => colors);
  let held = places * colors;
  let work = places * assuming;
  for (const premise of premises) {
    const length = premise.rule === "order" ? Math.max(premise.place, 0) + 1 : premise.places.length;
    work += 2 * LIST + (premise.rule === "order" ? length : NUMBER * length + pairsOf(length));
    held += length;
    lengths.push(length);
  }
  for (const [literals, hints] of lemmas) {
    work += 3 * LIST + (colors * words) / 2 + (NUMBER + assuming) * (literals.length + hints.length);
    for (const hint of hints) work += perLiteral * (lengths[hint - 1] ?? 0);
    lengths.push(literals.length);
  }
  return held > MAX_HELD ? Infinity : Math.ceil(work + held);
}

/**
 * Says why a certificate takes too much work to check, or nothing if it is within `limit`. It counts as leniently
 * as earlier releases did.
 */
export function pastLimit(proof: Proof, limit = MAX_WORK): string | undefined {
  return countWork(proof, LITERAL_AT_FIRST) <= limit ? undefined : pastWork(workOf(proof), limit);
}

function pastWork(work: number, limit: number): string | undefined {
  if (work <= limit) return undefined;
  if (work === Infinity) return "the certificate is too large to check: it would not fit in memory";
  const [needed, most] = [work, limit].map(figure);
  return `checking the certificate takes ${needed} units of work, and the limit is ${most}`;
}

function pastBoardBytes(proof: Proof): string | undefined {
  const { length } = JSON.stringify(proof);
  if (length <= BOARD_BYTES) return undefined;
  return `the certificate has ${counted(length, "byte")}, and the limit is ${counted(BOARD_BYTES, "byte")}`;
}

/**
 * Says why the board refuses to check a certificate, or nothing if it is within the limits. A certificate that a
 * board has already `stored` gets the lenient count of earlier releases.
 */
export function pastBoardLimit(proof: Proof, stored = false): string | undefined {
  const why =
    (stored ? pastLimit(proof, BOARD_WORK) : pastWork(workOf(proof), BOARD_WORK)) ?? pastBoardBytes(proof);
  return why && `${why} on the board; "chromant verify GRAPH --proof FILE" checks larger ones`;
}
