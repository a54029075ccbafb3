// The walking ant's sets of vertices, as bits: the paper's U, W and N.
import { adjacency, allocate, maxDegree, setBytes, vertices } from "./colony";

let uncolored: usize = 0;
export let candidates: usize = 0;
let blocked: usize = 0;
export let uncoloredCount: i32 = 0;
export let candidateCount: i32 = 0;
/** For each word of `candidates`, how many stand in the words before it; 16 bits each. */
let ranks: usize = 0;
/** The uncolored vertices again as a list, and each one's place in it, to draw one in constant time. */
let pool: usize = 0;
let places: usize = 0;
/** At 8 × byte + rank, the position of that set bit in that byte. */
const BIT_POSITIONS = memory.data(2048);
/** No uncolored vertex has more uncolored neighbors than this. */
let degreeLimit: i32 = 0;
let countAtLastLimit: i32 = 0;

function allocateSets(): void {
  uncolored = allocate(setBytes);
  candidates = allocate(setBytes);
  blocked = allocate(setBytes);
  ranks = allocate(setBytes >> 2);
  pool = allocate(vertices << 1);
  places = allocate(vertices << 1);
  for (let byte = 0; byte < 256; byte++) {
    for (let rest = byte, rank = 0; rest; rest &= rest - 1) {
      store<u8>(BIT_POSITIONS + (byte << 3) + rank++, ctz(rest));
    }
  }
}

export function uncolorAll(): void {
  if (!uncolored) allocateSets();
  memory.fill(uncolored, 0xff, vertices >> 3);
  if (vertices & 7) store<u8>(uncolored + (vertices >> 3), (i32(1) << (vertices & 7)) - 1);
  let run = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  for (let at = 0; at < vertices << 1; at += 16) {
    v128.store(pool + at, run);
    v128.store(places + at, run);
    run = i16x8.add(run, i16x8.splat(8));
  }
  uncoloredCount = countAtLastLimit = vertices;
  candidateCount = 0;
  degreeLimit = maxDegree;
}

export function uncoloredAt(place: i32): i32 {
  return load<u16>(pool + (place << 1));
}

/** Colors a vertex, and blocks its neighbors. With no candidate left, it opens a class. */
export function take(vertex: i32): void {
  const place = load<u16>(places + (vertex << 1));
  const moved = uncoloredAt(--uncoloredCount);
  store<u16>(pool + (usize(place) << 1), moved);
  store<u16>(places + (moved << 1), place);

  const left = uncolored;
  const open = candidates;
  const shut = blocked;
  const before = ranks;
  const source = candidateCount ? open : left;
  const word = usize(vertex >> 6) << 3;
  const others = ~(u64(1) << u64(vertex));
  store<u64>(left + word, load<u64>(left + word) & others);
  store<u64>(open + word, load<u64>(open + word) & others);
  const bytes = setBytes;
  const row = adjacency + usize(vertex) * bytes;
  let count = 0;
  for (let at: usize = 0; at < bytes; at += 16) {
    const kept = v128.andnot(v128.load(source + at), v128.load(row + at));
    v128.store(open + at, kept);
    v128.store(shut + at, v128.andnot(v128.load(left + at), kept));
    store<u16>(before + (at >> 2), count);
    count += i32(popcnt(i64x2.extract_lane(kept, 0)));
    store<u16>(before + (at >> 2), count, 2);
    count += i32(popcnt(i64x2.extract_lane(kept, 1)));
  }
  candidateCount = count;
}

export function isCandidate(vertex: i32): bool {
  return bool((load<u8>(candidates + (vertex >> 3)) >> u8(vertex & 7)) & 1);
}

/** The candidate with `rank` others before it, found with no branch that depends on the rank. */
export function candidateAt(rank: i32): i32 {
  const wanted = i16x8.splat(i16(rank));
  let word = -1;
  for (let at = ranks, end = ranks + (setBytes >> 2); at < end; at += 16) {
    word += popcnt(i16x8.bitmask(i16x8.le_s(v128.load(at), wanted)));
  }
  const bits = load<u64>(candidates + (word << 3));
  const inWord = u64(rank - load<u16>(ranks + (word << 1)));
  // The product holds running counts by byte; the subtraction compares all eight with the rank at once.
  const ones = u64(-1) / 255;
  const running = u64(i64x2.extract_lane(i8x16.popcnt(i64x2.splat(bits)), 0)) * ones;
  const shift = popcnt(((inWord | 0x80) * ones - running) & (ones << 7)) << 3;
  const inByte = inWord - (((running << 8) >> shift) & 0xff);
  const position = load<u8>(BIT_POSITIONS + usize((((bits >> shift) & 0xff) << 3) + inByte));
  return (word << 6) + i32(shift) + position;
}

function neighborsIn(set: usize, vertex: i32): i32 {
  let row = adjacency + usize(vertex) * setBytes;
  let at = set;
  const end = set + setBytes;
  let count: u64 = 0;
  do {
    count +=
      popcnt(load<u64>(row) & load<u64>(at)) +
      popcnt(load<u64>(row, 8) & load<u64>(at, 8)) +
      popcnt(load<u64>(row, 16) & load<u64>(at, 16)) +
      popcnt(load<u64>(row, 24) & load<u64>(at, 24)) +
      popcnt(load<u64>(row, 32) & load<u64>(at, 32)) +
      popcnt(load<u64>(row, 40) & load<u64>(at, 40)) +
      popcnt(load<u64>(row, 48) & load<u64>(at, 48)) +
      popcnt(load<u64>(row, 56) & load<u64>(at, 56));
    row += 64;
    at += 64;
  } while (at < end);
  return i32(count);
}

/** The paper's d_N. */
export function blockedDegree(vertex: i32): i32 {
  return neighborsIn(blocked, vertex);
}

/** No candidate's d_N is above this. The closer it is, the more proposals are accepted. */
export function blockedDegreeBound(): i32 {
  return min(degreeLimit, uncoloredCount - candidateCount);
}

/** Degrees fall as vertices are colored. Counting them again pays each time that a third have gone. */
export function tightenDegreeBound(): void {
  if (uncoloredCount * 3 > countAtLastLimit * 2 || maxDegree * 4 > vertices * 3) return;
  countAtLastLimit = uncoloredCount;
  let most = 0;
  for (let place = 0; place < uncoloredCount; place++) {
    most = max(most, neighborsIn(uncolored, uncoloredAt(place)));
  }
  degreeLimit = most;
}
