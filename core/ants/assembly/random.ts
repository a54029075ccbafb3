// Steele, Lea and Flood's SplitMix64.

let state: u64 = 0;

/** Each tour has a stream of its own, so it does not matter which thread builds it. */
export function seedRandom(seed: u32, iteration: u32, ant: u32): void {
  state = (u64(seed) << 32) | iteration;
  state = randomBits() + ant;
  state = randomBits();
}

export function randomBits(): u64 {
  state += u64(0x9e3779b9) * 0x100000000 + 0x7f4a7c15;
  let bits = state;
  bits = (bits ^ (bits >> 30)) * (u64(0xbf58476d) * 0x100000000 + 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * (u64(0x94d049bb) * 0x100000000 + 0x133111eb);
  return bits ^ (bits >> 31);
}

/** A whole number in [0, bound), from the high half of the bits. */
export function indexFrom(bits: u64, bound: i32): i32 {
  return i32(((bits >> 32) * u64(bound)) >> 32);
}

/** A number in [0, 1), from the low half of the bits. */
export function fractionFrom(bits: u64): f64 {
  return f64(i64(bits & 0xffffffff)) * (1.0 / 4294967296.0);
}
