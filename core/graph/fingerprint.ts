import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { forEachEdge, type Graph } from "./graph.ts";

const CHUNK_CHARACTERS = 1 << 16;

/** The SHA-256, in hex, of the graph's DIMACS text with sorted edges and no comments. */
export function fingerprintOf(graph: Graph): string {
  const hash = sha256.create();
  let text = `p edge ${graph.vertices} ${graph.edges}\n`;
  forEachEdge(graph, (u, v) => {
    text += `e ${u + 1} ${v + 1}\n`;
    if (text.length < CHUNK_CHARACTERS) return;
    hash.update(utf8ToBytes(text));
    text = "";
  });
  return bytesToHex(hash.update(utf8ToBytes(text)).digest());
}
